import { ADMINS, may, type Rules } from '../access/decide';
import { toMilliseconds, type App } from '../config';
import type { Health } from '../config/api/health';
import { Refusal } from '../config/refusal';
import type { WebhookFormat } from '../config/settings/health';
import type { Identity } from '../http/identity';
import type { Logger } from '../log';
import type { Snapshot } from '../store/snapshot';
import type { Store } from '../store/store';
import { createAlerts } from './alerts';
import { gatherBans } from './ban-alerts';
import { check, fingerprintOf, isChecked, type Finding } from './check';
import { startLookout } from './lookout';
import { headline, isTrouble, TEST_MESSAGE } from './message';
import { takeReadings, type Sources } from './readings';
import { Scheduler } from './scheduler';
import { sendMessage } from './webhook';

/** One failure may be a restart or a lost packet. */
const FAILURES_FOR_ALERT = 2;
const ASK_EVERY_MS = 3000;

export interface HealthEvent {
  type: 'health';
  slug: string;
  health: Health;
}

interface Dashboards {
  publish(event: HealthEvent, audience: Rules, forAdmins: HealthEvent): void;
}

interface Watch {
  app: App;
  /** All that the checks depend on. */
  fingerprint: string;
  last?: Finding & Pick<Health, 'checked_at' | 'since'>;
  failures: number;
  isReportedDown: boolean;
  askedAt?: number;
}

function healthOf({ last }: Watch, isForAdmin: boolean): Health {
  if (!last) return { status: 'unknown' };
  const { detail, ...health } = last;
  return isForAdmin ? { ...health, cause: detail } : health;
}

/**
 * Checks the apps that ask for it, and tells dashboards, the history and the webhook what it finds. The webhook
 * also hears of sites, certificates and bans.
 */
export class HealthMonitor {
  /** By the app's id, which outlasts a change of slug. */
  private readonly watches = new Map<number, Watch>();
  private readonly scheduler = new Scheduler((id) =>
    this.run(id).catch((err: unknown) => this.log.error({ err }, 'A health check could not be made')),
  );
  readonly tellOfBan = gatherBans((change) => this.alert('bans', change));
  private readonly alert;
  private readonly unsubscribe;
  private readonly stopLookout;

  constructor(
    private readonly store: Store,
    private readonly events: Dashboards,
    private readonly log: Logger,
    sources: Sources,
  ) {
    this.alert = createAlerts(async (message) => {
      const { webhook_url, webhook_format } = store.snapshot.settings.health;
      if (webhook_url) await sendMessage(webhook_url, webhook_format, message);
    }, log);
    this.stopLookout = startLookout(
      () => takeReadings(store.snapshot, sources),
      (key, change) => {
        log[isTrouble(change) ? 'warn' : 'info'](headline(change));
        this.alert(key, change);
      },
    );
    this.unsubscribe = store.subscribe((snapshot) => this.follow(snapshot));
    this.follow(store.snapshot);
  }

  /** Undefined for an app that is not checked. */
  of(app: App, viewer: Identity): Health | undefined {
    const watch = this.watches.get(this.idOf(app));
    return watch && healthOf(watch, may(viewer, ADMINS));
  }

  async checkNow(app: App): Promise<void> {
    const id = this.idOf(app);
    const watch = this.watches.get(id);
    if (!watch) throw new Refusal('clash', `"${app.name}" is not being checked.`);
    if (performance.now() - (watch.askedAt ?? -Infinity) < ASK_EVERY_MS)
      throw new Refusal('too_many', 'It was checked a moment ago. Try again in a few seconds.');
    watch.askedAt = performance.now();
    await this.scheduler.runNow(id);
  }

  sendTest(address: string, format: WebhookFormat): Promise<void> {
    return sendMessage(address, format, TEST_MESSAGE);
  }

  stop(): void {
    this.unsubscribe();
    this.stopLookout();
    for (const id of this.watches.keys()) this.drop(id);
  }

  private idOf({ slug }: App): number {
    return this.store.snapshot.appIds.get(slug) ?? NaN;
  }

  private drop(id: number): void {
    this.scheduler.stop(id);
    this.watches.delete(id);
  }

  /** A save disturbs only the apps whose checks it changes. */
  private follow({ apps, settings: { health } }: Snapshot): void {
    const wanted = new Map(apps.filter((app) => health.enabled && isChecked(app)).map((app) => [this.idOf(app), app]));
    for (const id of this.watches.keys()) if (!wanted.has(id)) this.drop(id);
    for (const [id, app] of wanted) {
      const fingerprint = [fingerprintOf(app), health.interval, health.timeout].join();
      const watch = this.watches.get(id);
      if (watch?.fingerprint === fingerprint) watch.app = app;
      else {
        this.watches.set(id, { app, fingerprint, failures: 0, isReportedDown: watch?.isReportedDown ?? false });
        this.scheduler.start(id, toMilliseconds(health.interval));
      }
    }
  }

  private async run(id: number): Promise<void> {
    const watch = this.watches.get(id);
    if (!watch) return;
    const finding = await check(watch.app, toMilliseconds(this.store.snapshot.settings.health.timeout));
    // The app was changed or removed in the meantime.
    if (this.watches.get(id) !== watch) return;

    const checked_at = new Date().toISOString();
    watch.last = {
      ...finding,
      checked_at,
      since: watch.last?.status === finding.status ? watch.last.since : checked_at,
    };
    this.store.healthHistory.record(id, finding.status === 'up' ? finding.latency_ms : undefined);
    const event = (isForAdmin: boolean) =>
      ({ type: 'health', slug: watch.app.slug, health: healthOf(watch, isForAdmin) }) as const;
    this.events.publish(event(false), watch.app, event(true));
    this.report(id, watch, finding);
  }

  private report(id: number, watch: Watch, { status, cause, detail }: Finding): void {
    watch.failures = status === 'up' ? 0 : watch.failures + 1;
    const isNews = watch.isReportedDown ? status === 'up' : watch.failures >= FAILURES_FOR_ALERT;
    if (!isNews) return;
    watch.isReportedDown = status === 'down';
    const { name, slug } = watch.app;
    if (status === 'up') this.log.info({ app: slug }, `${name} is up again`);
    else this.log.warn({ app: slug }, `${name} is down. ${detail}`);
    this.alert(id, { kind: 'app', name, status, cause });
  }
}
