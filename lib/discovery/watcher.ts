import { oneAtATime } from '../basics/one-at-a-time';
import { Refusal } from '../config/refusal';
import { toMilliseconds } from '../config/values/duration';
import type { Logger } from '../log';
import type { Store } from '../store/store';
import { keysOf, type Container } from './container';
import { modeOf, type DockerSettings, type Endpoint } from './endpoints';
import { Engine, type Action } from './engine';
import { carrierOf, labelsOf } from './locate';
import { memoryIn } from './memory';
import { trackedApps, type Scope } from './scope';
import { suggest, type Setting } from './suggest';
import { appOf, importContainer, removeIfUntouched, sync } from './sync';

const SETTLE_MS = 200;
/** In scans and in intervals alike, since events and an open page make scans come fast. */
const GRACE = 3;

export interface Base {
  store: Store;
  log: Logger;
  dataFolder: string;
}

const causeOf = (error: unknown) =>
  ((error as Error).message || String((error as { code?: string }).code)).slice(0, 500);

/** Keeps the apps of one endpoint in step with its containers, until it is stopped. */
export class Watcher {
  private readonly engine: Engine;
  private readonly watching = new AbortController();
  private readonly scanInTurn = oneAtATime();
  private readonly problems = new Map<string, string>();
  private absences = new Map<string, { since: number; scans: number }>();
  private containers: Container[] = [];
  private error?: string = 'it has not answered yet';
  private waitingScan?: Promise<void>;

  constructor(
    readonly endpoint: Endpoint,
    private readonly settings: DockerSettings,
    private readonly base: Base,
    /** Shared by all endpoints, which write to one file. */
    private readonly writeInTurn: ReturnType<typeof oneAtATime>,
  ) {
    this.engine = new Engine(endpoint);
    const { signal } = this.watching;
    let events: Promise<unknown> | undefined;
    let pending: NodeJS.Timeout | undefined;
    const scanSoon = () => {
      pending ??= setTimeout(() => {
        pending = undefined;
        if (!signal.aborted) void this.scan().then(listen);
      }, SETTLE_MS).unref();
    };
    // After a scan, which finds the version to ask in.
    const listen = () => {
      events ??= this.engine
        .followEvents(signal, scanSoon)
        .catch((err: unknown) => base.log.debug({ err }, 'Docker sends no events, so only polling is used'))
        .finally(() => (events = undefined));
    };
    const timer = setInterval(scanSoon, toMilliseconds(settings.refresh_interval)).unref();
    signal.addEventListener('abort', () => clearInterval(timer));
    scanSoon();
  }

  stop(): void {
    this.watching.abort();
  }

  private setting(): Setting {
    const hasSignIn = this.base.store.snapshot.settings.auth.method !== 'none';
    return { endpoint: this.endpoint, containers: this.containers, hasSignIn };
  }

  private scope(): Scope {
    const { store, dataFolder } = this.base;
    return { ...this.setting(), store, settings: this.settings, memory: memoryIn(dataFolder, this.endpoint.name) };
  }

  private get shown(): Container[] {
    const { network_filter } = this.endpoint;
    const scene = this.setting();
    return this.containers.filter((each) => !network_filter || network_filter in carrierOf(each, scene).networks);
  }

  /** Callers share the scan that has yet to begin, or a slow daemon would have an ever longer queue of them. */
  scan(): Promise<void> {
    return (this.waitingScan ??= this.scanInTurn(async () => {
      this.waitingScan = undefined;
      try {
        const containers = await this.engine.listContainers();
        await this.writeInTurn(() => this.take(containers));
        this.error = undefined;
      } catch (error) {
        this.error = causeOf(error);
        this.absences.clear();
      }
    }));
  }

  private async take(containers: Container[]): Promise<void> {
    this.containers = containers;
    // These settings may be out of date by now.
    if (this.watching.signal.aborted) return;
    this.problems.clear();
    const scope = this.scope();
    // Replicas may share a key, and must not take turns at its app.
    const running = this.shown.filter(({ state }) => state === 'running');
    const seen = new Set<string>();
    for (const container of running.filter(({ key }) => !seen.has(key) && seen.add(key))) {
      await sync(container, scope).catch((error: unknown) => this.problems.set(container.id, causeOf(error)));
    }
    if (modeOf(this.settings) === 'sync') await this.removeGone(scope);
  }

  /** A container that is stopped, or off the filtered network, is not gone. */
  private async removeGone(scope: Scope): Promise<void> {
    const present = new Set(this.containers.filter((each) => labelsOf(each).own.isEnabled !== false).flatMap(keysOf));
    const gone = trackedApps(scope.store, this.endpoint).filter(({ docker_key = '' }) => !present.has(docker_key));
    const earlier = this.absences;
    this.absences = new Map();
    if (this.containers.some(({ isHalfRead }) => isHalfRead)) return;
    for (const app of gone) {
      const { since, scans } = earlier.get(app.slug) ?? { since: Date.now(), scans: 0 };
      this.absences.set(app.slug, { since, scans: scans + 1 });
      const isLongGone = Date.now() - since >= GRACE * toMilliseconds(this.settings.refresh_interval);
      if (scans + 1 >= GRACE && isLongGone) await removeIfUntouched(app, scope);
    }
  }

  /** As of the last scan. */
  status() {
    const { error, endpoint } = this;
    const shown = error ? [] : this.shown;
    const apps = error ? [] : trackedApps(this.base.store, endpoint);
    const keys = new Set(shown.flatMap(keysOf));
    const setting = this.setting();
    const containers = shown.map((container) => {
      const { id, name, image, state } = container;
      const app = appOf(container, apps);
      const row = { id, name, image, state, endpoint: endpoint.name, app: app?.name, slug: app?.slug };
      const { problem, unread = [], suggestion } = describe(container, setting);
      const unread_labels = [...labelsOf(container).unread, ...unread];
      if (app) return { ...row, unread_labels, problem: this.problems.get(id), suggestion: undefined };
      return { ...row, unread_labels, problem: problem ?? this.problems.get(id), suggestion };
    });
    const missing = apps.filter(({ docker_key = '' }) => !keys.has(docker_key)).map(({ name }) => name);
    return { name: endpoint.name, endpoint: endpoint.endpoint, error, containers, missing };
  }

  private find(name: string): Container {
    const container = this.shown.find((each) => each.name === name);
    if (!container) throw new Refusal('missing', `There is no container called "${name}".`);
    return container;
  }

  async import(name: string): Promise<void> {
    if (this.error) await this.scan();
    return this.writeInTurn(async () => importContainer(this.find(name), this.scope()));
  }

  async act(name: string, action: Action): Promise<void> {
    if (this.error) await this.scan();
    await this.engine.actOn(this.find(name).id, action).catch((error: unknown) => {
      throw new Refusal('unavailable', `Docker did not ${action} ${name}: ${causeOf(error)}`);
    });
  }
}

function describe(container: Container, setting: Setting) {
  try {
    const { valid, site, unread } = suggest(container, setting);
    return { unread, suggestion: { name: valid.name, url: valid.url, domain: site?.domain as string | undefined } };
  } catch (error) {
    return { problem: causeOf(error) };
  }
}
