import type { OnTrial } from '../certificates';
import type { Settings } from '../config';
import type { Logger } from '../log';
import type { Snapshot, SnapshotSource } from '../store/snapshot';

type Server = Settings['server'];

/** What is tried. There is no `issuer` until a certificate has been asked for. */
export interface Tried extends Pick<Server, 'gateway_listen' | 'gateway_http_listen'> {
  domain: string;
  issuer?: Server['tls']['issuer'];
  account?: Pick<Server['tls'], 'email' | 'dns'>;
}

/**
 * The configuration as the gateway's listeners and the certificates see it while a name is on trial. All else reads the
 * store, so people sign in where they did, and a trial that fails or is forgotten has nothing to put back.
 */
export class Rehearsal implements SnapshotSource, OnTrial {
  readonly #subscribers = new Set<(snapshot: Snapshot) => void>();
  #tried?: Tried;
  #snapshot: Snapshot;
  #isClosed = false;

  constructor(
    private readonly store: SnapshotSource,
    private readonly log: Logger,
  ) {
    this.#snapshot = store.snapshot;
    // A save that names the dashboard ends the trial, whether or not the trial made it.
    store.subscribe(({ settings }) => this.try(settings.server.tls.domain ? undefined : this.#tried));
  }

  get snapshot(): Snapshot {
    return this.#snapshot;
  }

  get tried(): Tried | undefined {
    return this.#tried;
  }

  subscribe(subscriber: (snapshot: Snapshot) => void): () => void {
    this.#subscribers.add(subscriber);
    return () => this.#subscribers.delete(subscriber);
  }

  /** With nothing, the stored settings hold again. */
  try(tried: Tried | undefined): void {
    if (this.#isClosed) return;
    this.#tried = tried;
    this.#snapshot = tried ? withTried(this.store.snapshot, tried) : this.store.snapshot;
    for (const subscriber of this.#subscribers) {
      try {
        subscriber(this.#snapshot);
      } catch (err) {
        this.log.error({ err }, 'A change could not be put into effect');
      }
    }
  }

  /** Keeps a trial that lapses later from opening listeners that have been drained. */
  close(): void {
    this.#isClosed = true;
  }
}

function withTried(stored: Snapshot, { domain, gateway_listen, gateway_http_listen, account }: Tried): Snapshot {
  const { settings } = stored;
  const tls = { ...settings.server.tls, ...account, domain };
  return {
    ...stored,
    settings: { ...settings, server: { ...settings.server, gateway_listen, gateway_http_listen, tls } },
  };
}
