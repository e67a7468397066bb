import { setTimeout as sleep } from 'node:timers/promises';
import { oneAtATime } from '../basics/one-at-a-time';
import { Refusal } from '../config/refusal';
import { MAIN_ENDPOINT } from '../config/settings/discovery';
import { endpointsIn } from './endpoints';
import type { Action } from './engine';
import { Watcher, type Base } from './watcher';

/** How long a listing waits for the other endpoints, once one has answered. */
const PATIENCE_MS = 2000;

export type DockerStatus = Awaited<ReturnType<Discovery['scan']>>;

/** Turns containers into apps, with a watcher for each endpoint. */
export class Discovery {
  private readonly writeInTurn = oneAtATime();
  private watchers: Watcher[] = [];
  private watched = '';

  constructor(private readonly base: Base) {
    base.store.subscribe(() => this.watch());
    this.watch();
  }

  private get settings() {
    return this.base.store.snapshot.settings.discovery.docker;
  }

  private watch(): void {
    const { settings } = this;
    if (JSON.stringify(settings) === this.watched) return;
    this.watched = JSON.stringify(settings);
    this.stop();
    const endpoints = settings.enabled ? endpointsIn(settings) : [];
    this.watchers = endpoints.map((endpoint) => new Watcher(endpoint, settings, this.base, this.writeInTurn));
  }

  stop(): void {
    for (const watcher of this.watchers) watcher.stop();
  }

  /** `error` is that of the main endpoint. One that is slow is listed as it last was. */
  async scan() {
    const { watchers } = this;
    const scans = watchers.map((watcher) => watcher.scan());
    await Promise.race([Promise.all(scans), Promise.race(scans).then(() => sleep(PATIENCE_MS, 0, { ref: false }))]);
    const all = watchers.map((watcher) => watcher.status());
    return {
      error: all[0]?.error,
      endpoints: all.map(({ name, endpoint, error }) => ({ name, endpoint, error })),
      containers: all.flatMap(({ containers }) => containers),
      missing: all.flatMap(({ missing }) => missing),
    };
  }

  private watcherOf(name: string, endpoint: string): Watcher {
    const watcher = this.watchers.find((each) => each.endpoint.name === endpoint);
    if (watcher) return watcher;
    const lacking = this.settings.enabled ? `endpoint called "${endpoint}"` : `container called "${name}"`;
    throw new Refusal('missing', `There is no ${lacking}.`);
  }

  async import(name: string, endpoint = MAIN_ENDPOINT): Promise<void> {
    await this.watcherOf(name, endpoint).import(name);
  }

  async act(name: string, action: Action, endpoint = MAIN_ENDPOINT): Promise<void> {
    if (!this.settings.lifecycle_enabled) {
      throw new Refusal('forbidden', 'Turn on lifecycle_enabled to control containers.');
    }
    await this.watcherOf(name, endpoint).act(name, action);
  }
}
