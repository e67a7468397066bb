import type { ListenAddress } from '../../config/values/listen';
import { listen, type Handlers, type Listener } from './listen';
import type { Logger } from '../../log';
import type { Snapshot } from '../../store/snapshot';
import { gatewayAddresses } from '../../access/hosts/origins';
import type { TlsNames } from './tls-server';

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
    private readonly handlers: Handlers,
    private readonly names: TlsNames,
    private readonly log: Logger,
  ) {}

  get problems(): string[] {
    return [...this.failures.values()];
  }

  get settled(): Promise<void> {
    return this.queue;
  }

  /** A listener that cannot open is reported and tried again at the next save. It stops nothing else. */
  follow(snapshot: Snapshot): Promise<void> {
    const wanted = wantedBy(snapshot);
    return (this.queue = this.queue.then(async () => {
      for (const kind of ['https', 'http'] as const) await this.move(kind, wanted[kind]);
    }));
  }

  async drain(): Promise<void> {
    await this.queue;
    await Promise.all([...this.open.values()].map(({ listener }) => listener.drain()));
  }

  private async move(kind: Kind, address: ListenAddress | undefined): Promise<void> {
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
      const create = secure && ((handlers: Handlers) => secure.createTlsServer(handlers, this.names));
      this.open.set(kind, { key, listener: await listen(address, this.handlers, { setting: SETTINGS[kind], create }) });
      this.log.info(`The gateway listens for ${kind.toUpperCase()} on ${address.host ?? ''}:${address.port}`);
    } catch (error) {
      const { message } = error as Error;
      this.failures.set(kind, message);
      if (message !== lastFailure) this.log.error(message);
    }
  }
}
