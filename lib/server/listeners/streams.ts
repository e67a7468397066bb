import { oneAtATime } from '../../basics/one-at-a-time';
import { expandEnv } from '../../config';
import type { StreamStatus } from '../../config/api/streams';
import type { Stream } from '../../config/settings/streams';
import { parseListen } from '../../config/values/listen';
import type { Logger } from '../../log';
import type { SnapshotSource } from '../../store/snapshot';
import { listen, ListenFailure, type Listener } from './listen';
import type { Porter } from './porter';
import { StreamRelay } from './stream';

const RETRY_MS = 15_000;

interface Running {
  relay: StreamRelay;
  listener?: Listener;
  failure?: string;
}

/** Opens and closes the TCP streams as the settings change. One that cannot open stops nothing else. */
export class Streams {
  /** By `listen`, as written. */
  private readonly running = new Map<string, Running>();
  private readonly inTurn = oneAtATime();
  private retry?: NodeJS.Timeout;
  private unsubscribe?: () => void;

  constructor(
    private readonly store: SnapshotSource,
    private readonly porter: Porter,
    private readonly log: Logger,
  ) {}

  /** Now, and after each save. */
  listen(): Promise<void> {
    const follow = () => this.follow(this.store.snapshot.settings.server.streams);
    this.unsubscribe = this.store.subscribe(() => void follow());
    return follow();
  }

  /** Each has opened, or has failed to. */
  get settled(): Promise<void> {
    return this.inTurn(async () => {});
  }

  list(): StreamStatus[] {
    return [...this.running].map(([written, { relay, listener, failure }]) => {
      const { status } = relay;
      return { listen: written, listening: Boolean(listener), ...status, problem: failure ?? status.problem };
    });
  }

  drain(): Promise<void> {
    this.unsubscribe?.();
    return this.follow([]);
  }

  private follow(streams: readonly Stream[]): Promise<void> {
    return this.inTurn(async () => {
      clearTimeout(this.retry);
      for (const [written, { listener }] of this.running) {
        if (streams.some((stream) => stream.listen === written)) continue;
        this.running.delete(written);
        await listener?.drain();
      }
      for (const stream of streams) {
        const running = this.running.get(stream.listen) ?? { relay: new StreamRelay(stream, this.porter) };
        this.running.set(stream.listen, running);
        running.relay.follow(stream);
        if (!running.listener) await this.open(stream, running);
      }
      if ([...this.running.values()].some(({ failure }) => failure))
        this.retry = setTimeout(() => void this.follow(this.store.snapshot.settings.server.streams), RETRY_MS).unref();
    });
  }

  private async open({ listen: written }: Stream, running: Running): Promise<void> {
    try {
      const address = parseListen(expandEnv(written));
      if (!address) throw new ListenFailure('it needs an environment variable that is not set', '');
      running.listener = await listen(address, running.relay, { porter: this.porter, isStream: true });
      running.failure = undefined;
    } catch (error) {
      const failure = `Mullion cannot listen on ${written}: ${(error as ListenFailure).reason}.`;
      if (failure !== running.failure) this.log.error(failure);
      running.failure = failure;
    }
  }
}
