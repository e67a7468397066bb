import { expandEnv, resolveAddress } from '../../config';
import { Refusal } from '../../config/refusal';
import type { Logger } from '../../log';
import type { Store } from '../../store/store';
import type { KeyPair } from '../key-files';
import { bindingObstacle, openAccount } from './account';
import { DnsRecords } from './dns';
import { dnsObstacle } from './dns/providers';
import { digestOf, folderFor } from './files';
import { orderCertificate, type Proof } from './order';
import { Renewal, type AcmeStatus } from './renewal';
import { turnsBySubject } from './turns';

interface Options {
  store: Pick<Store, 'snapshot' | 'subscribe'>;
  log: Logger;
  dataFolder: string;
  /** Called with each new certificate, and from within `want` with a stored one. */
  onCertificate(domain: string, pair: KeyPair): void;
}

interface Errand {
  domain: string;
  directory: string;
  folder: string;
  /** The certificate in hand. */
  predecessor?: string;
}

/** Gets and renews a certificate for each wanted name, from the CA that `server.tls` names. */
export class AcmeKeeper {
  private readonly renewals = new Map<string, Renewal>();
  private readonly answers = new Map<string, string>();
  private readonly inTurn = turnsBySubject();
  private readonly stopping = new Set<Promise<unknown>>();
  private readonly records: DnsRecords;
  private readonly unsubscribe: () => void;
  private directory: string;

  constructor(private readonly options: Options) {
    this.directory = this.tls.acme_directory;
    this.records = new DnsRecords(options.dataFolder, options.log);
    // Put off, so that the other subscribers have said first which names the new settings want.
    this.unsubscribe = options.store.subscribe(() => queueMicrotask(() => this.want([...this.renewals.keys()])));
    if (this.tls.dns) this.awaitAtClose(this.records.sweep(this.tls.dns));
  }

  /** Replaces the list of names. The files of a name that is dropped stay, in case it comes back. */
  want(domains: string[]): void {
    const isSameCa = this.directory === this.tls.acme_directory;
    this.directory = this.tls.acme_directory;
    for (const [domain, renewal] of this.renewals) {
      if (isSameCa && domains.includes(domain)) {
        renewal.plan();
        continue;
      }
      this.renewals.delete(domain);
      this.awaitAtClose(renewal.stop());
    }
    for (const domain of domains) if (!this.renewals.has(domain)) this.keep(domain);
  }

  statusOf(domain: string): AcmeStatus {
    return this.renewals.get(domain)?.status ?? { busy: false };
  }

  /** Starts an order. It skips Mullion's own back-off, and throws a refusal where the CA's limits forbid it. */
  renewNow(domain: string): void {
    const renewal = this.renewals.get(domain);
    if (!renewal) throw new Refusal('missing', `No certificate for "${domain}" comes from an ACME CA.`);
    renewal.renewNow();
  }

  /** The body for `/.well-known/acme-challenge/{token}`. */
  challengeFor(token: string): string | undefined {
    return this.answers.get(token);
  }

  async close(): Promise<void> {
    this.unsubscribe();
    this.want([]);
    await Promise.all(this.stopping);
  }

  private get tls() {
    return this.options.store.snapshot.settings.server.tls;
  }

  private awaitAtClose(work: Promise<void>): void {
    const settled: Promise<unknown> = work
      .catch((err: unknown) => this.options.log.error({ err }, 'Could not clean up after a certificate order'))
      .finally(() => this.stopping.delete(settled));
    this.stopping.add(settled);
  }

  private keep(domain: string): void {
    const { log, dataFolder } = this.options;
    const directory = resolveAddress(this.directory)?.href ?? this.directory;
    const folder = folderFor(dataFolder, directory);
    const renewal = new Renewal({
      domain,
      folder,
      log,
      settings: () => {
        const { email, dns, eab_key_id, eab_hmac_key } = this.tls;
        return digestOf(expandEnv(JSON.stringify([email, dns]) + (eab_key_id ?? '') + (eab_hmac_key ?? '')));
      },
      obstacle: () => dnsObstacle(domain, this.tls.dns) ?? bindingObstacle(this.tls),
      order: (signal, predecessor) => this.order({ domain, directory, folder, predecessor }, signal),
      askAdvice: async (cert, signal) => (await import('./renewal-info')).askRenewalInfo(directory, cert, signal),
      onCertificate: (pair) => this.options.onCertificate(domain, pair),
    });
    this.renewals.set(domain, renewal);
    renewal.start();
  }

  private async order({ domain, directory, folder, predecessor }: Errand, signal: AbortSignal): Promise<KeyPair> {
    const { tls } = this;
    const { dns } = tls;
    const [{ readDirectory }, { certificateId }] = await Promise.all([import('./directory'), import('./renewal-info')]);
    const { renewalInfo, meta } = await readDirectory(directory, signal);
    // In turn, or the first orders would each register the same key.
    const client = await this.inTurn(directory, () => {
      signal.throwIfAborted();
      return openAccount(folder, { directory, needsBinding: meta?.externalAccountRequired }, tls);
    });
    const replaces = renewalInfo && predecessor && certificateId(predecessor);
    // A name and its wildcard share a record, and some DNS hosts keep only one value for it.
    const name = domain.replace('*.', '');
    const proof = dns ? this.records.proofFor(name, dns, signal) : this.httpProof;
    return this.inTurn(name, () => orderCertificate(client, { domain, replaces }, proof, signal));
  }

  private readonly httpProof: Proof = {
    type: 'http-01',
    during: ({ token, answer }, validate) => {
      this.answers.set(token, answer);
      return validate().finally(() => this.answers.delete(token));
    },
  };
}
