import { X509Certificate } from 'node:crypto';
import { existsSync, rmSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { Refusal } from '../config/refusal';
import { type KeyPair, writePrivately } from './key-files';
import { isDue } from './lifetime';
import { checkPair, readPem } from './pem';
import type { Order } from './signing';

const ROOT_DAYS = 20 * 365;
/** Apple's devices refuse more than 825, even under a root that their owner installed. */
const SERVER_DAYS = 90;

/** A certificate authority in the data folder, made on first need. */
export class LocalCa {
  readonly #folder: string;
  #root?: Promise<KeyPair>;

  constructor(dataFolder: string) {
    this.#folder = join(dataFolder, 'ca');
  }

  get exists(): boolean {
    return ['root.crt', 'root.key'].some((name) => existsSync(join(this.#folder, name)));
  }

  async rootCertificate(): Promise<string> {
    return (await this.#open()).cert;
  }

  async issue(order: Order): Promise<KeyPair> {
    const root = await this.#open();
    return (await import('./signing')).createLeaf(root, order);
  }

  /** The certificate is kept, without its key, so that it can be listed and revoked. */
  async issueForClient(order: Omit<Order, 'usage'>): Promise<KeyPair> {
    const pair = await this.issue({ ...order, usage: 'clientAuth' });
    writePrivately(join(this.#folder, 'issued', `${new X509Certificate(pair.cert).serialNumber}.crt`), pair.cert);
    return pair;
  }

  /** Oldest first, without those that have expired. */
  async clientCertificates(): Promise<X509Certificate[]> {
    const folder = join(this.#folder, 'issued');
    const names = (await readdir(folder).catch(() => [])).filter((name) => name.endsWith('.crt'));
    const read = (name: string) => readPem(join(folder, name)).then((pem) => new X509Certificate(pem));
    return (await Promise.all(names.map((name) => read(name).catch(() => []))))
      .flat()
      .filter(({ validTo }) => Date.parse(validTo) > Date.now())
      .sort((a, b) => Date.parse(a.validFrom) - Date.parse(b.validFrom));
  }

  /** The stored certificate for a host name while it is fresh, or else a new one. */
  async serverPair(name: string, { renew = false } = {}): Promise<KeyPair> {
    const file = join(this.#folder, 'issued', `${name.replace('*', '+')}.pem`);
    const stored = renew ? undefined : await this.#readIfFresh(file).catch(() => undefined);
    if (stored) return stored;
    const pair = await this.issue({ name, days: SERVER_DAYS, usage: 'serverAuth' });
    writePrivately(file, pair.cert + pair.key);
    return pair;
  }

  async #readIfFresh(file: string): Promise<KeyPair | undefined> {
    const both = await readPem(file);
    const pair = { cert: both, key: both };
    const leaf = checkPair(pair);
    const { publicKey } = new X509Certificate(await this.rootCertificate());
    return leaf.verify(publicKey) && !isDue(leaf) ? pair : undefined;
  }

  #open(): Promise<KeyPair> {
    return (this.#root ??= this.#readOrCreate().catch(({ message }: Error) => {
      this.#root = undefined;
      throw new Refusal('unavailable', `The local CA in ${this.#folder} cannot be used. ${message}`);
    }));
  }

  /** A damaged root is never replaced: devices trust it, and a backup may have it. */
  async #readOrCreate(): Promise<KeyPair> {
    const certFile = join(this.#folder, 'root.crt');
    const keyFile = join(this.#folder, 'root.key');
    if (!this.exists) {
      const { cert, key } = await (await import('./signing')).createRoot(ROOT_DAYS);
      writePrivately(keyFile, key);
      try {
        writePrivately(certFile, cert);
      } catch (error) {
        // Left alone after a full disk, the key would pass for a damaged root.
        rmSync(keyFile);
        throw error;
      }
    }
    const root = { cert: await readPem(certFile), key: await readPem(keyFile) };
    checkPair(root);
    return root;
  }
}
