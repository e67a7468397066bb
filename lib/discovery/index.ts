import { toMilliseconds } from '../config/values/duration';
import { Refusal } from '../config/refusal';
import type { Logger } from '../log';
import { oneAtATime } from '../basics/one-at-a-time';
import type { Store } from '../store/store';
import { actOn, followEvents, listContainers, type Action, type Container } from './engine';
import { memoryIn } from './memory';
import { suggest } from './suggest';
import { belongsTo, importContainer, sync, trackedApps } from './sync';

const SETTLE_MS = 200;

const causeOf = (error: unknown) =>
  ((error as Error).message || String((error as { code?: string }).code)).slice(0, 500);

export type DockerStatus = Awaited<ReturnType<Discovery['scanNow']>>;

/** Keeps imported apps pointing at their containers. A scan adds and updates, and never deletes. */
export class Discovery {
  private containers: Container[] = [];
  private readonly problems = new Map<string, string>();
  private readonly inTurn = oneAtATime();
  private watching = new AbortController();
  private watched = '';
  private waitingScan?: Promise<DockerStatus>;

  constructor(private readonly base: { store: Store; log: Logger; dataFolder: string }) {
    base.store.subscribe(() => this.watch());
    this.watch();
  }

  private get settings() {
    return this.base.store.snapshot.settings.discovery.docker;
  }

  private scope() {
    return { store: this.base.store, memory: memoryIn(this.base.dataFolder), settings: this.settings };
  }

  private watch(): void {
    const { settings } = this;
    if (JSON.stringify(settings) === this.watched) return;
    this.watched = JSON.stringify(settings);
    this.stop();
    if (!settings.enabled) return;

    const { signal } = (this.watching = new AbortController());
    let events: Promise<unknown> | undefined;
    let pending: NodeJS.Timeout | undefined;
    const scanSoon = () => {
      pending ??= setTimeout(() => {
        pending = undefined;
        if (!signal.aborted) void this.scan();
      }, SETTLE_MS).unref();
    };
    const poll = () => {
      events ??= followEvents(settings.endpoint, signal, scanSoon)
        .catch((err: unknown) => this.base.log.debug({ err }, 'Docker sends no events, so only polling is used'))
        .finally(() => (events = undefined));
      scanSoon();
    };
    const timer = setInterval(poll, toMilliseconds(settings.refresh_interval)).unref();
    signal.addEventListener('abort', () => clearInterval(timer));
    poll();
  }

  stop(): void {
    this.watching.abort();
  }

  private async refresh(): Promise<void> {
    const { enabled, endpoint, network_filter } = this.settings;
    const listed = enabled ? await listContainers(endpoint) : [];
    if (endpoint !== this.settings.endpoint) return;
    this.containers = listed.filter(({ networks }) => !network_filter || network_filter in networks);
    this.problems.clear();
    const scope = this.scope();
    for (const container of this.containers.filter(({ state }) => state === 'running')) {
      await sync(container, scope).catch((error: unknown) => this.problems.set(container.id, causeOf(error)));
    }
  }

  /** Callers share the scan that has yet to begin, or a slow daemon would have an ever longer queue of them. */
  scan(): Promise<DockerStatus> {
    return (this.waitingScan ??= this.inTurn(() => {
      this.waitingScan = undefined;
      return this.scanNow();
    }));
  }

  private async scanNow() {
    const error = await this.refresh().then(() => undefined, causeOf);
    const apps = this.settings.enabled ? trackedApps(this.base.store) : [];
    const missing = apps.filter((app) => !this.containers.some((container) => belongsTo(container)(app)));
    return {
      error,
      containers: error ? [] : this.containers.map((container) => this.describe(container)),
      missing: error ? [] : missing.map(({ name }) => name),
    };
  }

  private describe(container: Container) {
    const { id, name, image, state } = container;
    const { name: app, slug } = trackedApps(this.base.store).find(belongsTo(container)) ?? {};
    const row = { id, name, image, state, app, slug, problem: this.problems.get(id), suggestion: undefined };
    if (app) return row;
    try {
      const { name, url, site } = suggest(container, this.settings);
      return { ...row, suggestion: { name, url, domain: site?.domain as string | undefined } };
    } catch (error) {
      return { ...row, problem: causeOf(error) };
    }
  }

  private find(name: string): Container {
    const container = this.settings.enabled && this.containers.find((each) => each.name === name);
    if (!container) throw new Refusal('missing', `There is no container called "${name}".`);
    return container;
  }

  import(name: string): Promise<void> {
    return this.inTurn(async () => importContainer(this.find(name), this.scope()));
  }

  async act(name: string, action: Action): Promise<void> {
    const { lifecycle_enabled, endpoint } = this.settings;
    if (!lifecycle_enabled) throw new Refusal('forbidden', 'Turn on lifecycle_enabled to control containers.');
    await actOn(endpoint, this.find(name).id, action).catch((error: unknown) => {
      throw new Refusal('unavailable', `Docker did not ${action} ${name}: ${causeOf(error)}`);
    });
  }
}
