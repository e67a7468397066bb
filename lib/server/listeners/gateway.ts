import { gatewayAddresses } from '../../access/hosts/origins';
import type { ListenAddress } from '../../config/values/listen';
import type { Logger } from '../../log';
import type { TlsContexts } from '../../pipeline/limits';
import type { Snapshot, SnapshotSource } from '../../store/snapshot';
import { listen, type Handlers, type Listener } from './listen';

type Kind = 'https' | 'http';

const SETTINGS = { https: 'server.gateway_listen', http: 'server.gateway_http_listen' };

/** A listener opens once it has been named, or has something to serve. */
function wantedBy({ settings: { server }, sites }: Snapshot): Record<Kind, ListenAddress | undefined> {
  const { https, http } = gatewayAddresses(server);
  const live = sites.filter(({ enabled }) => enabled);
  const needsTls = server.gateway_listen ?? server.tls.domain ?? live.some(({ tls }) => tls !== 'none');
  return {
    https: needsTls ? https : undefined,
    http: needsTls || live.length > 0 || server.gateway_http_listen ? http : undefined,
  };
}

/** Opens, moves and closes the gateway's two listeners as the settings change. */
export class GatewayListeners {
  private readonly open = new Map<Kind, { key: string; listener: Listener }>();
  private readonly failures = new Map<Kind, string>();
  private queue = Promise.resolve();

  constructor(
    private readonly store: SnapshotSource,
    private readonly certificates: TlsContexts,
    private readonly log: Logger,
  ) {}

  /** Opens the listeners that the settings call for, now and after each save. */
  listen(handlers: Handlers): Promise<void> {
    this.store.subscribe((snapshot) => void this.follow(snapshot, handlers));
    return this.follow(this.store.snapshot, handlers);
  }

  /** Why a listener is not open. */
  get problems(): string[] {
    return [...this.failures.values()];
  }

  /** Each listener has opened, or has failed to. */
  get settled(): Promise<void> {
    return this.queue;
  }

  /** A listener that cannot open is reported and tried again at the next save. It stops nothing else. */
  private follow(snapshot: Snapshot, handlers: Handlers): Promise<void> {
    const wanted = wantedBy(snapshot);
    return (this.queue = this.queue.then(async () => {
      for (const kind of ['https', 'http'] as const) await this.move(kind, wanted[kind], handlers);
    }));
  }

  async drain(): Promise<void> {
    await this.queue;
    await Promise.all([...this.open.values()].map(({ listener }) => listener.drain()));
  }

  private async move(kind: Kind, address: ListenAddress | undefined, handlers: Handlers): Promise<void> {
    const key = JSON.stringify(address);
    const current = this.open.get(kind);
    if (current && current.key === key) return;
    current?.listener.stopAccepting();
    this.open.delete(kind);
    const lastFailure = this.failures.get(kind);
    this.failures.delete(kind);
    if (!address) return;

    try {
      const secure = kind === 'https' ? await import('./tls-server') : undefined;
      const create = secure && ((counted: Handlers) => secure.createTlsServer(counted, this.store, this.certificates));
      this.open.set(kind, { key, listener: await listen(address, handlers, { setting: SETTINGS[kind], create }) });
      this.log.info(`The gateway listens for ${kind.toUpperCase()} on ${address.host ?? ''}:${address.port}`);
    } catch (error) {
      const { message } = error as Error;
      this.failures.set(kind, message);
      if (message !== lastFailure) this.log.error(message);
    }
  }
}
