import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { toMilliseconds } from '../../config';
import { Refusal } from '../../config/refusal';
import type { Logger } from '../../log';
import { writePrivately, type KeyPair } from '../key-files';
import { Adviser, type AskAdvice, type RenewalPlan } from './adviser';
import { readJson, readKeyPair, writeKeyPair } from './files';
import { renewalTimeOf, setbackAfter, setbackSchema, type Setback } from './schedule';

/** Lets the listeners open before the CA calls, and a run of saves settle. */
const SHORTEST_SLEEP = 500;
/** Timers stand still while a machine is suspended, so the clock is read again now and then. */
const LONGEST_SLEEP = toMilliseconds('1h');
const MAX_REASON = 1000;

export interface AcmeStatus {
  /** Why the last try failed, in the CA's own words where it gave any. */
  error?: string;
  /** When it is tried again after that failure, in milliseconds since the epoch. */
  nextTry?: number;
  busy: boolean;
  /** Absent without a certificate, and while `error` stands in the way. */
  plan?: RenewalPlan;
}

interface Options {
  domain: string;
  folder: string;
  log: Logger;
  /** A digest of the settings that an order depends on. */
  settings(): string;
  /** Why an order could not succeed, where that is known without asking the CA. */
  obstacle(): string | undefined;
  order(signal: AbortSignal, predecessor?: string): Promise<KeyPair>;
  askAdvice: AskAdvice;
  onCertificate(pair: KeyPair): void;
}

/** Keeps one name's certificate from one CA fresh. */
export class Renewal {
  private readonly stopping = new AbortController();
  private readonly pairFile: string;
  private readonly setbackFile: string;
  private readonly adviceFile: string;
  private adviser?: Adviser;
  private setback?: Setback;
  private timer?: NodeJS.Timeout;
  private running?: Promise<void>;

  constructor(private readonly options: Options) {
    const stem = join(options.folder, options.domain.replace('*', '_'));
    this.pairFile = `${stem}.pem`;
    this.setbackFile = `${stem}.json`;
    this.adviceFile = `${stem}+ari.json`;
  }

  start(): void {
    this.setback = readJson(this.setbackFile, setbackSchema);
    const stored = readKeyPair(this.pairFile);
    if (stored) this.serve(stored, { isNew: false });
    this.plan();
  }

  get status(): AcmeStatus {
    const busy = Boolean(this.running);
    const obstacle = this.options.obstacle();
    if (obstacle) return { error: obstacle, busy };
    if (this.setback) return { error: this.setback.error, nextTry: this.dueAt, busy };
    return { busy: busy || this.isDue, plan: this.adviser?.plan };
  }

  /** Sets the timer for the next order. To be called again when the settings change. */
  plan(): void {
    clearTimeout(this.timer);
    if (this.running || this.stopping.signal.aborted || this.options.obstacle()) return;
    const wait = Math.min(Math.max(this.dueAt - Date.now(), SHORTEST_SLEEP), LONGEST_SLEEP);
    this.timer = setTimeout(() => (this.isDue ? this.run() : this.plan()), wait).unref();
  }

  renewNow(): void {
    const obstacle = this.options.obstacle();
    if (obstacle) throw new Refusal('invalid', obstacle);
    const heldUntil = this.setback?.heldUntil ?? 0;
    if (heldUntil > Date.now()) {
      throw new Refusal('too_many', `The CA's limits allow no new try before ${new Date(heldUntil).toUTCString()}.`);
    }
    this.run();
  }

  /** Settles when an order under way has taken back what it published. */
  async stop(): Promise<void> {
    this.stopping.abort();
    clearTimeout(this.timer);
    this.adviser?.stop();
    await this.running;
  }

  private get dueAt(): number {
    if (!this.setback) return this.adviser?.plan.renewAt ?? 0;
    return this.setback.settings === this.options.settings() ? this.setback.nextTry : this.setback.heldUntil;
  }

  private get isDue(): boolean {
    return this.dueAt <= Date.now();
  }

  private run(): void {
    const { log, domain } = this.options;
    clearTimeout(this.timer);
    this.running ??= this.attempt()
      .catch((err: unknown) => log.error({ err, domain }, 'Could not store the outcome of a certificate order'))
      .finally(() => {
        this.running = undefined;
        this.plan();
      });
  }

  private async attempt(): Promise<void> {
    const { log, domain } = this.options;
    const { signal } = this.stopping;
    const settings = this.options.settings();
    let pair: KeyPair;
    try {
      pair = await this.options.order(signal, this.adviser?.cert);
      if (!signal.aborted) this.serve(pair, { isNew: true });
      // Without this, a clock that runs far ahead would order without pause.
      if (renewalTimeOf(pair.cert) <= Date.now())
        throw new Error("The new certificate is already due for renewal. Check this machine's clock.");
    } catch (error) {
      if (!signal.aborted) this.noteFailure(error as Error, settings);
      return;
    }
    this.setback = undefined;
    log.info({ domain }, 'Got a certificate');
    writeKeyPair(this.pairFile, pair);
    rmSync(this.setbackFile, { force: true });
  }

  private noteFailure(error: Error, settings: string): void {
    const { log, domain } = this.options;
    this.setback = { ...setbackAfter(error, settings, this.setback), error: error.message.slice(0, MAX_REASON) };
    log.warn(
      { domain, reason: this.setback.error, nextTry: new Date(this.setback.nextTry) },
      'Could not get a certificate',
    );
    writePrivately(this.setbackFile, JSON.stringify(this.setback));
  }

  private serve(pair: KeyPair, { isNew }: { isNew: boolean }): void {
    const { domain, log, askAdvice: ask } = this.options;
    this.adviser?.stop();
    const onChange = () => this.plan();
    this.adviser = new Adviser({ cert: pair.cert, isNew, file: this.adviceFile, domain, log, ask, onChange });
    this.options.onCertificate(pair);
  }
}
