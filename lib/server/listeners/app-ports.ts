import { appsByPort } from '../../access/hosts/app-ports';
import { oneAtATime } from '../../basics/one-at-a-time';
import { Refusal } from '../../config/refusal';
import type { ListenAddress } from '../../config/values/listen';
import { portsIn } from '../../config/values/port-range';
import type { Logger } from '../../log';
import type { PortStates } from '../../proxy/isolation/places';
import type { SnapshotSource } from '../../store/snapshot';
import { speakEither } from './either-server';
import type { Handlers } from './http1';
import { counting, listen, ListenFailure, type Listener } from './listen';
import type { Porter } from './porter';
import type { ServerCertificates } from './tls-server';

const RETRY_MS = 15_000;
const TRIAL_MS = 30_000;
const MOST_TRIED = 10;

/** Opens and closes the isolated apps' ports as the settings change. One that cannot open stops nothing else. */
export class AppPorts implements PortStates {
  private readonly open = new Map<number, Listener>();
  private readonly failures = new Map<number, string>();
  private readonly inTurn = oneAtATime();
  private serving?: { main: ListenAddress; handlers: Handlers };
  private trial?: { port: number; timer: NodeJS.Timeout };
  private retry?: NodeJS.Timeout;

  constructor(
    private readonly store: SnapshotSource,
    private readonly certificates: ServerCertificates,
    private readonly porter: Porter,
    private readonly log: Logger,
  ) {}

  /** On the main listener's address, now and after each save. */
  listen(main: ListenAddress, handlers: Handlers): Promise<void> {
    this.serving = { main, handlers };
    this.store.subscribe(() => void this.follow());
    return this.follow();
  }

  get mainPort(): number {
    return this.serving?.main.port ?? 0;
  }

  problemWith(port: number): string | undefined {
    return this.failures.get(port);
  }

  /** Each port has opened, or has failed to. */
  get settled(): Promise<void> {
    return this.inTurn(async () => {});
  }

  /** Has a port of the range open for a while, so that a browser can find out whether it gets there. */
  openTrial(): Promise<number> {
    return this.inTurn(async () => {
      const range = this.store.snapshot.settings.server.apps_ports;
      for (const port of portsIn(range).slice(0, MOST_TRIED)) {
        if (!this.open.has(port) && (await this.tryToOpen(port))) continue;
        clearTimeout(this.trial?.timer);
        this.trial = { port, timer: setTimeout(() => this.endTrial(), TRIAL_MS).unref() };
        return port;
      }
      throw new Refusal('unavailable', `Mullion cannot open the first ports of ${range}. Choose another range.`);
    });
  }

  async drain(): Promise<void> {
    this.serving = undefined;
    await this.settled;
    for (const timer of [this.retry, this.trial?.timer]) clearTimeout(timer);
    await Promise.all([...this.open.values()].map((listener) => listener.drain()));
  }

  private endTrial(): void {
    this.trial = undefined;
    void this.follow();
  }

  private follow(): Promise<void> {
    return this.inTurn(async () => {
      const wanted = appsByPort(this.store.snapshot);
      for (const [port, listener] of this.open) {
        if (wanted.has(port) || port === this.trial?.port) continue;
        this.open.delete(port);
        void listener.drain();
      }
      for (const port of this.failures.keys()) if (!wanted.has(port)) this.failures.delete(port);
      for (const [port, { slug }] of wanted) {
        const failure = this.open.has(port) ? undefined : await this.tryToOpen(port);
        if (failure && failure !== this.failures.get(port)) this.log.error({ app: slug }, failure);
        if (failure) this.failures.set(port, failure);
        else this.failures.delete(port);
      }
      clearTimeout(this.retry);
      if (this.failures.size > 0) this.retry = setTimeout(() => void this.follow(), RETRY_MS).unref();
    });
  }

  /** Gives the cause if it fails. */
  private async tryToOpen(port: number): Promise<string | undefined> {
    if (!this.serving) return undefined;
    const { main, handlers } = this.serving;
    const protocol = counting(handlers, (counted) => speakEither(counted, this.store, this.certificates));
    try {
      this.open.set(port, await listen({ host: main.host, port }, protocol, { porter: this.porter }));
      return undefined;
    } catch (error) {
      return `Mullion cannot open port ${port}: ${error instanceof ListenFailure ? error.reason : String(error)}.`;
    }
  }
}
