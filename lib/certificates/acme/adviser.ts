// When to renew, and when to ask again: https://www.rfc-editor.org/rfc/rfc9773#section-4.2
import { X509Certificate } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import * as z from 'zod';
import { toMilliseconds } from '../../config';
import type { Logger } from '../../log';
import { writePrivately } from '../key-files';
import { readJson } from './files';
import { CaFailure, renewalTimeOf } from './schedule';

const MINUTE = toMilliseconds('1m');
const HOUR = toMilliseconds('1h');
const DAY = toMilliseconds('1d');
/** Without a `Retry-After`, and after a failure that lasts. */
const USUAL_INTERVAL = 6 * HOUR;
const WAITS_IN_OUTAGE = [MINUTE, 4 * MINUTE, 16 * MINUTE];

const windowSchema = z.object({ start: z.number(), end: z.number() });

/** Times are in milliseconds since the epoch. */
export interface RenewalInfo {
  window: z.output<typeof windowSchema>;
  explanation?: string;
  askAt?: number;
}

export type AskAdvice = (cert: string, signal: AbortSignal) => Promise<RenewalInfo | undefined>;

export interface RenewalPlan {
  renewAt: number;
  isAdvised: boolean;
  /** The address of the CA's page on its advice. */
  explanation?: string;
}

const noteSchema = z.object({
  fingerprint: z.string(),
  askAt: z.number(),
  advice: z.object({ window: windowSchema, renewAt: z.number(), explanation: z.string().optional() }).optional(),
});

interface Options {
  cert: string;
  /** It has just been issued. */
  isNew: boolean;
  file: string;
  domain: string;
  log: Logger;
  ask: AskAdvice;
  onChange(): void;
}

const within = (least: number, value: number, most: number) => Math.min(Math.max(value, least), most);

/** Knows when one certificate is to be renewed, and keeps asking its CA until it expires or is replaced. */
export class Adviser {
  readonly cert: string;
  private readonly stopping = new AbortController();
  private readonly expiresAt: number;
  private readonly unadvised: number;
  private readonly earliest: number;
  private readonly latest: number;
  private readonly note: z.output<typeof noteSchema>;
  private failures = 0;
  private timer?: NodeJS.Timeout;

  constructor(private readonly options: Options) {
    this.cert = options.cert;
    const { fingerprint256: fingerprint, validFrom, validTo } = new X509Certificate(options.cert);
    this.expiresAt = Date.parse(validTo);
    this.unadvised = renewalTimeOf(options.cert);
    // Or a CA that calls each new certificate due would be asked for another without pause.
    this.earliest = options.isNew ? Date.now() + HOUR : 0;
    // Before the warning of expiry starts, whatever the CA says, so that there is time to mend a failure.
    this.latest = Math.max(this.unadvised, (Date.parse(validFrom) + 3 * this.expiresAt) / 4 - HOUR);
    const stored = readJson(options.file, noteSchema);
    this.note = stored?.fingerprint === fingerprint ? stored : { fingerprint, askAt: 0 };
    // The clock may have been set back since.
    this.note.askAt = Math.min(this.note.askAt, Date.now() + DAY);
    this.sleep();
  }

  get plan(): RenewalPlan {
    const { advice } = this.note;
    if (!advice) return { renewAt: this.unadvised, isAdvised: false };
    return { renewAt: advice.renewAt, isAdvised: true, explanation: advice.explanation };
  }

  stop(): void {
    this.stopping.abort();
    clearTimeout(this.timer);
  }

  /** For an hour at most, since timers stand still while a machine is suspended. */
  private sleep(): void {
    const wake = () => {
      if (Date.now() >= this.expiresAt) return;
      if (Date.now() < this.note.askAt) return this.sleep();
      const { log, domain } = this.options;
      this.consult().catch((err: unknown) => log.error({ err, domain }, "Could not store the CA's renewal advice"));
    };
    this.timer = setTimeout(wake, within(0, this.note.askAt - Date.now(), HOUR)).unref();
  }

  private async consult(): Promise<void> {
    const { signal } = this.stopping;
    const outcome = await this.options.ask(this.cert, signal).catch((error: Error) => error);
    if (signal.aborted) return;
    const askAt = outcome instanceof Error ? this.noteFailure(outcome) : this.heed(outcome);
    this.note.askAt = within(Date.now() + MINUTE, askAt, Date.now() + DAY);
    this.sleep();
    this.options.onChange();
    writePrivately(this.options.file, JSON.stringify(this.note));
  }

  /** Gives the time to ask again. */
  private heed(info?: RenewalInfo): number {
    this.failures = 0;
    if (!info) {
      this.note.advice = undefined;
      return Date.now() + DAY;
    }
    const { window, explanation, askAt = Date.now() + USUAL_INTERVAL } = info;
    const old = this.note.advice;
    // Drawing anew at each answer would crowd the renewals at the window's start.
    const renewAt = old && isDeepStrictEqual(old.window, window) ? old.renewAt : this.drawFrom(window);
    this.note.advice = { window, renewAt, explanation };
    if (renewAt !== old?.renewAt) {
      const { log, domain } = this.options;
      log.info({ domain, renewAt: new Date(renewAt), explanation }, 'The CA has advised when to renew');
    }
    return askAt;
  }

  private drawFrom({ start, end }: RenewalInfo['window']): number {
    return Math.round(within(this.earliest, start + Math.random() * (end - start), this.latest));
  }

  /** Gives the time to ask again. Earlier advice stands. */
  private noteFailure(error: Error): number {
    const { log, domain } = this.options;
    const wait = error instanceof CaFailure ? WAITS_IN_OUTAGE[this.failures++] : undefined;
    if (!wait) {
      this.failures = 0;
      log.warn({ domain, reason: error.message.slice(0, 1000) }, 'Could not ask the CA when to renew');
    }
    const retryAt = error instanceof CaFailure ? error.limits.retryAt : undefined;
    return Math.max(retryAt ?? 0, Date.now() + (wait ?? USUAL_INTERVAL));
  }
}
