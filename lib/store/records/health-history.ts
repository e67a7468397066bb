import type { Logger } from 'pino';
import type { HealthHistory, HistoryRange } from '../../config/api/health';
import type { Transaction } from '../database/connection';
import type { HealthBucket } from '../generated/client';
import { oneAtATime } from '../../basics/one-at-a-time';

/** Each range has buckets of its own, so an app holds 300 rows however often it is checked. */
const RANGES: Record<HistoryRange, { minutes: number; kept: number }> = {
  '24h': { minutes: 15, kept: 96 },
  '7d': { minutes: 120, kept: 84 },
  '30d': { minutes: 360, kept: 120 },
};

/** Rare, to spare SD cards. A crash loses this much history. */
const WRITE_EVERY_MS = 15 * 60_000;

type Sums = Pick<HealthBucket, 'checks' | 'failures' | 'totalMs'>;

const NONE: Sums = { checks: 0, failures: 0, totalMs: 0 };

const add = (a: Sums, b: Sums): Sums => ({
  checks: a.checks + b.checks,
  failures: a.failures + b.failures,
  totalMs: a.totalMs + b.totalMs,
});

const meanLatency = ({ checks, failures, totalMs }: Sums) =>
  checks > failures ? Math.round(totalMs / (checks - failures)) : undefined;

const currentSlot = (minutes: number) => Math.floor(Date.now() / (minutes * 60_000));

const isFromLastDay = ({ minutes, slot }: HealthBucket) => (currentSlot(minutes) - slot) * minutes < 24 * 60;

function addInto(buckets: Map<string, HealthBucket>, bucket: HealthBucket): void {
  const key = `${bucket.appId} ${bucket.minutes} ${bucket.slot}`;
  buckets.set(key, { ...bucket, ...add(buckets.get(key) ?? NONE, bucket) });
}

/** One statement for all. It skips the apps that have been removed since their checks. */
const addToStored = (db: Transaction, buckets: HealthBucket[]) => db.$executeRaw`
  INSERT INTO HealthBucket (appId, minutes, slot, checks, failures, totalMs)
  SELECT value ->> 'appId', value ->> 'minutes', value ->> 'slot', value ->> 'checks', value ->> 'failures', value ->> 'totalMs'
  FROM json_each(${JSON.stringify(buckets)}) WHERE value ->> 'appId' IN (SELECT id FROM App)
  ON CONFLICT DO UPDATE SET
    checks = checks + excluded.checks, failures = failures + excluded.failures, totalMs = totalMs + excluded.totalMs`;

export function createHealthHistory(db: Transaction, log: Logger) {
  const unwritten = new Map<string, HealthBucket>();
  // A read in the middle of a write would miss buckets, or count them twice.
  const inTurn = oneAtATime();
  let timer: NodeJS.Timeout | undefined;

  async function write(): Promise<void> {
    const buckets = [...unwritten.values()];
    if (buckets.length === 0) return;
    unwritten.clear();
    await addToStored(db, buckets).catch((error: unknown) => {
      // A day's worth waits for room on the disk.
      for (const bucket of buckets.filter(isFromLastDay)) addInto(unwritten, bucket);
      throw error;
    });
    const expired = Object.values(RANGES).map(({ minutes, kept }) => ({
      minutes,
      slot: { lte: currentSlot(minutes) - kept },
    }));
    await db.healthBucket.deleteMany({ where: { OR: expired } });
  }

  function flush(): Promise<void> {
    clearTimeout(timer);
    timer = undefined;
    return inTurn(write).catch((err: unknown) => log.error({ err }, 'Could not write the health history'));
  }

  async function read(appId: number, range: HistoryRange): Promise<HealthHistory> {
    const { minutes, kept } = RANGES[range];
    const first = currentSlot(minutes) - kept + 1;
    const timeOf = (slot: number) => new Date(slot * minutes * 60_000).toISOString();

    const merged = new Map<string, HealthBucket>();
    for (const bucket of [...(await db.healthBucket.findMany({ where: { appId, minutes } })), ...unwritten.values()]) {
      const isInRange = bucket.minutes === minutes && bucket.slot >= first && bucket.slot < first + kept;
      if (bucket.appId === appId && isInRange) addInto(merged, bucket);
    }
    const buckets = [...merged.values()].sort((a, b) => a.slot - b.slot);
    const total = buckets.reduce(add, NONE);
    return {
      from: timeOf(first),
      to: timeOf(first + kept),
      bucket_ms: minutes * 60_000,
      uptime: total.checks > 0 ? 1 - total.failures / total.checks : undefined,
      latency_ms: meanLatency(total),
      buckets: buckets.map((bucket) => ({
        start: timeOf(bucket.slot),
        checks: bucket.checks,
        failures: bucket.failures,
        latency_ms: meanLatency(bucket),
      })),
    };
  }

  return {
    /** A check without a latency failed. */
    record(appId: number, latencyMs?: number): void {
      const sums = { checks: 1, failures: latencyMs === undefined ? 1 : 0, totalMs: latencyMs ?? 0 };
      for (const { minutes } of Object.values(RANGES))
        addInto(unwritten, { appId, minutes, slot: currentSlot(minutes), ...sums });
      timer ??= setTimeout(() => void flush(), WRITE_EVERY_MS).unref();
    },
    read: (appId: number, range: HistoryRange) => inTurn(() => read(appId, range)),
    flush,
  };
}
