import type { X509Certificate } from 'node:crypto';
import { createSecureContext, type SecureContext } from 'node:tls';
import type { KeyPair } from './key-files';
import { isDue } from './lifetime';
import type { LocalCa } from './local-ca';
import { checkPair, firstCertificate, readPem } from './pem';
import type { Wanted } from './wanted';

/** What one host name serves: the last good pair, and whom it trusts as clients. */
export class Slot {
  readonly name: string;
  #wanted: Wanted;
  #held?: { pair: KeyPair; leaf: X509Certificate; kind: Wanted['source']['kind'] };
  #clientCas?: string;
  #context?: SecureContext;
  #problems: { pair?: string; clientCa?: string } = {};

  constructor(name: string, wanted: Wanted) {
    this.name = name;
    this.#wanted = wanted;
  }

  get kind() {
    return this.#wanted.source.kind;
  }

  get leaf(): X509Certificate | undefined {
    return this.#held?.leaf;
  }

  get pair(): KeyPair | undefined {
    return this.#held?.pair;
  }

  get problem(): string | undefined {
    return this.#problems.clientCa ?? this.#problems.pair;
  }

  get isServing(): boolean {
    return Boolean(this.#held && (this.#clientCas || !this.#wanted.clientCa));
  }

  get context(): SecureContext | undefined {
    if (!this.#held || !this.isServing) return undefined;
    // Even an empty list keeps the system's roots out.
    return (this.#context ??= createSecureContext({ ...this.#held.pair, ca: this.#clientCas ?? [] }));
  }

  /** The old pair serves until a new one is in hand, but the old client CA goes at once. */
  want(wanted: Wanted): void {
    if (wanted.clientCa !== this.#wanted.clientCa) this.#trust(undefined);
    if (wanted.source.kind !== this.kind) this.#problems.pair = undefined;
    this.#wanted = wanted;
  }

  /** Throws, and keeps the old pair, if the new one cannot serve. */
  hold(pair: KeyPair, kind = this.kind): void {
    const old = this.#held;
    if (old?.kind === kind && old.pair.cert === pair.cert && old.pair.key === pair.key) return;
    const leaf = checkPair(pair);
    // OpenSSL has objections of its own, such as a short key. They must not wait for a handshake.
    if (kind === 'files') createSecureContext({ ...pair, ca: [] });
    this.#held = { pair, leaf, kind };
    this.#context = undefined;
  }

  async refresh(ca: LocalCa, { renew = false } = {}): Promise<void> {
    const problemOf = (work: Promise<void>) => work.then(() => undefined).catch(({ message }: Error) => message);
    this.#problems = {
      pair: await problemOf(this.#refreshPair(ca, renew)),
      clientCa: await problemOf(this.#refreshClientCas(ca)),
    };
  }

  async #refreshPair(ca: LocalCa, renew: boolean): Promise<void> {
    const { source } = this.#wanted;
    if (source.kind === 'acme') return;
    const isFresh = this.#held?.kind === 'internal' && !isDue(this.#held.leaf);
    if (source.kind === 'internal' && isFresh && !renew) return;
    const pair =
      source.kind === 'files'
        ? { cert: await readPem(source.cert), key: await readPem(source.key) }
        : await ca.serverPair(this.name, { renew });
    if (this.kind === source.kind) this.hold(pair);
  }

  async #refreshClientCas(ca: LocalCa): Promise<void> {
    const { clientCa } = this.#wanted;
    if (!clientCa) return;
    try {
      const pem = await (clientCa === 'internal' ? ca.rootCertificate() : readPem(clientCa));
      if (pem === this.#clientCas || clientCa !== this.#wanted.clientCa) return;
      firstCertificate(pem, clientCa);
      this.#trust(pem);
    } catch (error) {
      this.#trust(undefined);
      throw new Error(`Nobody gets in without the client CA. ${(error as Error).message}`, { cause: error });
    }
  }

  #trust(clientCas: string | undefined): void {
    this.#clientCas = clientCas;
    this.#context = undefined;
  }
}
