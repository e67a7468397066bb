import { ADMINS, may, mayEnter } from '../access/decide';
import { tlsTermsOf } from '../backend/probe';
import type { App } from '../config';
import type { WidgetReading, WidgetTrial } from '../config/api/widget';
import type { Widget } from '../config/entities/widget';
import { refuseField } from '../config/refusal';
import type { Identity } from '../http/identity';
import type { SnapshotSource } from '../store/snapshot';
import { Reader } from './reader';
import { sampleOf } from './sample';
import { isExpression } from './values';

export interface WidgetEvent {
  type: 'widget';
  slug: string;
  widget: WidgetReading;
}

/** Someone who has the overview in sight. */
export interface Viewer {
  identity?: Identity;
  send: (message: string) => void;
}

type WithWidget = App & { widget: Widget };

interface Running {
  app: WithWidget;
  reader: Reader;
  timer?: NodeJS.Timeout;
}

const hasWidget = (app: App): app is WithWidget => app.enabled && app.widget !== undefined;

/** A change to any of these starts the widget anew. */
const termsOf = (app: App) =>
  JSON.stringify([app.widget, app.url, app.proxy, app.proxy_mode, app.proxy_headers, tlsTermsOf(app)]);

const ONE_STEP = { fields: [], error: 'Its figures show once you have given a second step.' };

const messageFor = ({ slug }: App, widget: WidgetReading) =>
  JSON.stringify({ type: 'widget', slug, widget } satisfies WidgetEvent);

/** Reads each widget once for all its viewers, and only while it has one. */
export class Widgets {
  private readonly running = new Map<string, Running>();

  constructor(
    private readonly store: SnapshotSource,
    private readonly viewers: () => Viewer[],
  ) {
    store.subscribe(() => this.follow());
    this.follow();
  }

  /** Tells a new viewer what is known, and reads what has grown old. */
  greet({ identity, send }: Viewer): void {
    for (const running of this.running.values()) {
      const { app, reader } = running;
      if (!may(identity, app)) continue;
      if (!mayEnter(identity, app)) send(messageFor(app, { ...ONE_STEP, interval_ms: reader.intervalMs }));
      else if (reader.hasTried) send(messageFor(app, reader.reading(may(identity, ADMINS))));
      this.schedule(running);
    }
  }

  /** Undefined for an app without a widget. With `isRetry`, also one that was refused or is not yet due is read. */
  async read(slug: string, identity: Identity, { isRetry = false } = {}): Promise<WidgetReading | undefined> {
    const running = this.running.get(slug);
    if (running && (isRetry || running.reader.dueInMs <= 0)) await this.refresh(running);
    return running?.reader.reading(may(identity, ADMINS));
  }

  /** For a widget that was saved unchanged, after its key was mended at the app. */
  forgetRefusal(slug: string): void {
    if (!this.running.get(slug)?.reader.isRefused) return;
    this.drop(slug);
    this.follow();
  }

  /** Reads a widget that need not be saved. */
  async test(app: App, widget: Widget): Promise<WidgetTrial> {
    const reader = new Reader(app, widget);
    const answers = await reader.refresh();
    await reader.close();
    return { ...reader.reading(true), sample: widget.type === 'json' && answers ? sampleOf(answers) : undefined };
  }

  /** The schema cannot say this without loading the parser for everyone. */
  refuseBrokenValues(widget: Widget | undefined): void {
    const index = widget?.fields?.findIndex(({ value }) => !isExpression(value)) ?? -1;
    if (index >= 0)
      throw refuseField(
        'invalid',
        `widget.fields.${index}.value`,
        'must be a JMESPath expression, such as disks[0].free',
      );
  }

  private follow(): void {
    const apps = new Map(this.store.snapshot.apps.filter(hasWidget).map((app) => [app.slug, app]));
    for (const [slug, { app: before }] of this.running) {
      const app = apps.get(slug);
      if (app !== before && (!app || termsOf(app) !== termsOf(before))) this.drop(slug);
    }
    for (const [slug, app] of apps) {
      const known = this.running.get(slug);
      const isChanged = known?.app !== app;
      const running = Object.assign(known ?? { reader: new Reader(app, app.widget) }, { app });
      this.running.set(slug, running);
      if (isChanged && running.reader.hasTried) this.publish(running);
      this.schedule(running);
    }
  }

  private drop(slug: string): void {
    const running = this.running.get(slug);
    this.running.delete(slug);
    clearTimeout(running?.timer);
    void running?.reader.close();
  }

  private viewersOf({ app }: Running): Viewer[] {
    return this.running.get(app.slug)?.app === app
      ? this.viewers().filter(({ identity }) => mayEnter(identity, app))
      : [];
  }

  private schedule(running: Running): void {
    const { reader } = running;
    clearTimeout(running.timer);
    if (reader.isRefused || reader.isBusy || this.viewersOf(running).length === 0) return;
    const wake = () => this.viewersOf(running).length > 0 && void this.refresh(running);
    running.timer = setTimeout(wake, Math.max(reader.dueInMs, 0)).unref();
  }

  private async refresh(running: Running): Promise<void> {
    const isFirstToAsk = !running.reader.isBusy;
    clearTimeout(running.timer);
    await running.reader.refresh();
    if (!isFirstToAsk) return;
    this.publish(running);
    this.schedule(running);
  }

  private publish(running: Running): void {
    const messages = new Map<boolean, string>();
    for (const { identity, send } of this.viewersOf(running)) {
      const isAdmin = may(identity, ADMINS);
      if (!messages.has(isAdmin)) messages.set(isAdmin, messageFor(running.app, running.reader.reading(isAdmin)));
      send(messages.get(isAdmin) ?? '');
    }
  }
}
