import { X509Certificate } from 'node:crypto';
import type { SecureContext } from 'node:tls';
import { oneAtATime } from '../basics/one-at-a-time';
import type { Authority, CertificateStatus } from '../config/api/certificates';
import type { ClientCertificate } from '../config/api/client-certificates';
import { asCertificateId } from '../config/settings/server';
import { Refusal } from '../config/refusal';
import { wildcardOf } from '../config/values/host-name';
import type { Exchange } from '../http/exchange';
import type { Logger } from '../log';
import type { SnapshotSource } from '../store/snapshot';
import { AcmeKeeper } from './acme';
import type { ClientBundle } from './client-bundle';
import type { KeyPair } from './key-files';
import { LocalCa } from './local-ca';
import type { Order } from './signing';
import { Slot } from './slot';
import { authorityOf, statusOf } from './status';
import { ANY_NAME, wantedCertificates } from './wanted';
import { createWarner } from './warnings';

/** Files are read again rather than watched: a watch misses certbot's swapped links and changes on a network mount. */
const REFRESH_MS = 5000;
const CHALLENGE_PATH = '/.well-known/acme-challenge/';

/** A name that is tried before it is saved. Its snapshot has the ACME account to try it with. */
export interface OnTrial extends SnapshotSource {
  readonly tried?: { domain: string; issuer?: 'acme' | 'internal' };
}

interface Parts {
  store: SnapshotSource;
  rehearsal?: OnTrial;
  log: Logger;
  dataFolder: string;
}

/** Keeps a certificate for each name that the configuration serves over TLS. One name's fault touches no other. */
export class Certificates {
  readonly #parts: Parts;
  readonly #ca: LocalCa;
  readonly #acme: AcmeKeeper;
  readonly #warn: (slot: Slot) => void;
  readonly #unsubscribe: () => void;
  readonly #inTurn = oneAtATime();
  #slots = new Map<string, Slot>();
  #ready = Promise.resolve();
  #timer?: NodeJS.Timeout;

  constructor(parts: Parts) {
    this.#parts = parts;
    this.#ca = new LocalCa(parts.dataFolder);
    const store = parts.rehearsal ?? parts.store;
    this.#acme = new AcmeKeeper({ ...parts, store, onCertificate: (name, pair) => this.#slots.get(name)?.hold(pair) });
    this.#warn = createWarner(parts.log);
    this.#unsubscribe = store.subscribe(() => this.#follow());
    this.#follow();
  }

  /** Files have been read and internal certificates exist, for the configuration as it is now. Never rejects. */
  get ready(): Promise<void> {
    return this.#ready;
  }

  /** A name whose own certificate or client CA is missing gets nothing, and never a wildcard's. */
  contextFor(servername: string): SecureContext | undefined {
    const name = servername.toLowerCase().replace(/\.$/, '');
    const named = this.#slots.get(name) ?? this.#slots.get(wildcardOf(name));
    return (named ?? this.#slots.get(ANY_NAME))?.context;
  }

  get dashboardPair(): KeyPair | undefined {
    return this.#slots.get(this.#parts.store.snapshot.settings.server.tls.domain ?? ANY_NAME)?.pair;
  }

  /** Must come before redirects and the gate, or a certificate that has expired could never be renewed. */
  answerChallenge({ request: { url = '' }, response }: Exchange): boolean {
    const proof = url.startsWith(CHALLENGE_PATH) && this.#acme.challengeFor(url.slice(CHALLENGE_PATH.length));
    if (proof) response.writeHead(200, { 'content-type': 'text/plain' }).end(proof);
    return Boolean(proof);
  }

  list(): CertificateStatus[] {
    return [...this.#slots.values()]
      .map((slot) => statusOf(slot, this.#acme.statusOf(slot.name)))
      .sort((a, b) => a.domain.localeCompare(b.domain));
  }

  /** An ACME order is only begun. Own files are read again. */
  async renew(domain: string): Promise<void> {
    const slot = this.#slots.get(domain);
    if (!slot) throw new Refusal('missing', `No certificate is kept for ${domain}.`);
    if (slot.kind === 'acme') return this.#acme.renewNow(domain);
    await this.#inTurn(() => slot.refresh(this.#ca, { renew: true }));
  }

  /** Absent until something has needed the local CA. */
  async rootCertificate(): Promise<string | undefined> {
    return this.#ca.exists ? this.#ca.rootCertificate() : undefined;
  }

  async authority(): Promise<Authority | null> {
    const root = await this.rootCertificate();
    return root ? authorityOf(new X509Certificate(root)) : null;
  }

  async issueForClient(order: Pick<Order, 'name' | 'days'>): Promise<ClientBundle> {
    const pair = await this.#ca.issueForClient(order);
    return (await import('./client-bundle')).bundle(pair, order.name);
  }

  /** Those that the local CA has issued, and that have not expired. */
  async clients(): Promise<ClientCertificate[]> {
    const { revoked_certificates } = this.#parts.store.snapshot.settings.server;
    return (await this.#ca.clientCertificates()).map((certificate) => {
      const ids = [certificate.serialNumber, certificate.fingerprint256].map(asCertificateId);
      return {
        name: String(certificate.toLegacyObject().subject.CN),
        serial: asCertificateId(certificate.serialNumber),
        expires_at: new Date(certificate.validTo).toISOString(),
        revoked: ids.some((id) => revoked_certificates.includes(id)),
      };
    });
  }

  async close(): Promise<void> {
    this.#unsubscribe();
    this.#slots.clear();
    await Promise.all([this.#refresh(), this.#acme.close()]);
  }

  #follow(): void {
    const slots = new Map<string, Slot>();
    const names = wantedCertificates(this.#parts.store.snapshot);
    const { domain, issuer } = this.#parts.rehearsal?.tried ?? {};
    if (domain && issuer && !names.has(domain)) names.set(domain, { source: { kind: issuer } });
    for (const [name, wanted] of names) {
      const slot = this.#slots.get(name) ?? new Slot(name, wanted);
      slot.want(wanted);
      slots.set(name, slot);
    }
    this.#slots = slots;
    this.#acme.want([...slots.values()].filter(({ kind }) => kind === 'acme').map(({ name }) => name));
    void this.#refresh();
  }

  #refresh(): Promise<void> {
    this.#ready = this.#inTurn(async () => {
      clearTimeout(this.#timer);
      for (const slot of this.#slots.values()) {
        await slot.refresh(this.#ca);
        this.#warn(slot);
      }
      if (this.#slots.size > 0) this.#timer = setTimeout(() => void this.#refresh(), REFRESH_MS).unref();
    });
    return this.#ready;
  }
}
