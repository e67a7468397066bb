import { gatewayAddresses } from '../../access/hosts/origins';
import { expandEnv } from '../../config';
import { parseListen, type ListenAddress } from '../../config/values/listen';
import type { Logger } from '../../log';
import type { Snapshot, SnapshotSource } from '../../store/snapshot';
import { speakHttp1, type Handlers } from './http1';
import { counting, listen, type Listener } from './listen';
import type { Porter } from './porter';
import type { ServerCertificates } from './tls-server';

type Kind = 'https' | 'http' | 'outside';
type HandlersFor = (listener: 'gateway' | 'outside') => Handlers;

const SETTINGS = {
  https: 'server.gateway_listen',
  http: 'server.gateway_http_listen',
  outside: 'server.outside_listen',
};
const SPOKEN = { https: 'HTTPS', http: 'HTTP', outside: 'HTTPS from outside' };

/** A listener opens once it has been named, or has something to serve. */
function wantedBy({ settings: { server }, sites }: Snapshot): Record<Kind, ListenAddress | undefined> {
  const { https, http } = gatewayAddresses(server);
  const live = sites.filter(({ enabled }) => enabled);
  const needsTls = server.gateway_listen ?? server.tls.domain ?? live.some(({ tls }) => tls !== 'none');
  return {
    https: needsTls ? https : undefined,
    http: needsTls || live.length > 0 || server.gateway_http_listen ? http : undefined,
    outside: parseListen(expandEnv(server.outside_listen ?? '')),
  };
}

/** Opens, moves and closes the gateway's listeners as the settings change. */
export class GatewayListeners {
  private readonly open = new Map<Kind, { key: string; listener: Listener }>();
  private readonly failures = new Map<Kind, string>();
  private queue = Promise.resolve();

  constructor(
    private readonly store: SnapshotSource,
    private readonly certificates: ServerCertificates,
    private readonly porter: Porter,
    private readonly log: Logger,
  ) {}

  /** Opens the listeners that the settings call for, now and after each save. */
  listen(handlersFor: HandlersFor): Promise<void> {
    this.store.subscribe((snapshot) => void this.follow(snapshot, handlersFor));
    return this.follow(this.store.snapshot, handlersFor);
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
  private follow(snapshot: Snapshot, handlersFor: HandlersFor): Promise<void> {
    const wanted = wantedBy(snapshot);
    return (this.queue = this.queue.then(async () => {
      for (const kind of ['https', 'http', 'outside'] as const) await this.move(kind, wanted[kind], handlersFor);
    }));
  }

  async drain(): Promise<void> {
    await this.queue;
    await Promise.all([...this.open.values()].map(({ listener }) => listener.drain()));
  }

  private async move(kind: Kind, address: ListenAddress | undefined, handlersFor: HandlersFor): Promise<void> {
    const key = JSON.stringify(address);
    const current = this.open.get(kind);
    if (current && current.key === key) return;
    current?.listener.stopAccepting();
    this.open.delete(kind);
    const lastFailure = this.failures.get(kind);
    this.failures.delete(kind);
    if (!address) return;

    try {
      const secure = kind === 'http' ? undefined : await import('./tls-server');
      const isOutside = kind === 'outside';
      const protocol = counting(handlersFor(isOutside ? 'outside' : 'gateway'), (counted) =>
        secure ? secure.speakTls(counted, this.store, this.certificates) : speakHttp1(counted),
      );
      const listener = await listen(address, protocol, { porter: this.porter, setting: SETTINGS[kind], isOutside });
      this.open.set(kind, { key, listener });
      this.log.info(`The gateway listens for ${SPOKEN[kind]} on ${address.host ?? ''}:${address.port}`);
    } catch (error) {
      const { message } = error as Error;
      this.failures.set(kind, message);
      if (message !== lastFailure) this.log.error(message);
    }
  }
}
