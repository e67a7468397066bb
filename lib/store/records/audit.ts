import type { Logger } from 'pino';
import type { AuditEntry, AuditEvent, AuditQuery } from '../../config/api/audit';
import type { Transaction } from '../database/connection';
import type { AuditEntry as AuditRow } from '../generated/client';

const KEPT = 10_000;
const MAX_TEXT = 500;
const SEARCHED = ['event', 'actor', 'address', 'target', 'detail'];
const MAX_WAITING = 1000;
/** Entries are written in batches, so that a flood of refusals costs few writes to the disk. */
const WRITE_DELAY_MS = 200;
const RETRY_MS = 15_000;

export type Audit = ReturnType<typeof createAudit>;

const toLine = (text?: string) => text?.slice(0, MAX_TEXT).replace(/[\p{Cc}\p{Cs}]/gu, '?');

function toEntry({ id, at, event, ...rest }: AuditRow): AuditEntry {
  const given = Object.entries(rest).filter(([, value]) => value !== null);
  return { id, at: at.toISOString(), event, ...Object.fromEntries(given) };
}

export function createAudit(db: Transaction, log: Logger) {
  const waiting: (AuditEvent & { at: Date })[] = [];
  let timer: NodeJS.Timeout | undefined;
  let written = Promise.resolve();
  let listener: (() => void) | undefined;

  async function write(): Promise<void> {
    if (waiting.length === 0) return;
    const data = waiting.splice(0);
    await db.auditEntry.createMany({ data }).catch((error: unknown) => {
      // The newest wait for room on the disk. Half of the most, or each further entry would bring another attempt.
      waiting.unshift(...data);
      waiting.splice(0, waiting.length - MAX_WAITING / 2);
      timer ??= setTimeout(() => void flush(), RETRY_MS).unref();
      throw error;
    });
    const { _max } = await db.auditEntry.aggregate({ _max: { id: true } });
    await db.auditEntry.deleteMany({ where: { id: { lte: (_max.id ?? 0) - KEPT } } });
    listener?.();
  }

  function flush(): Promise<void> {
    clearTimeout(timer);
    timer = undefined;
    written = written.then(write).catch((err: unknown) => log.error({ err }, 'Could not write the audit log'));
    return written;
  }

  return {
    record({ event, actor, address, target, detail }: AuditEvent): void {
      const texts = { actor: toLine(actor), address: toLine(address), target: toLine(target), detail: toLine(detail) };
      if (waiting.push({ at: new Date(), event, ...texts }) >= MAX_WAITING) void flush();
      else timer ??= setTimeout(() => void flush(), WRITE_DELAY_MS).unref();
    },

    /** Newest first. */
    async list({ before, limit, event, actor, text }: AuditQuery): Promise<AuditEntry[]> {
      await flush();
      const rows = await db.auditEntry.findMany({
        where: {
          id: { lt: before },
          event: { startsWith: event },
          actor: { contains: actor },
          OR: text ? SEARCHED.map((field) => ({ [field]: { contains: text } })) : undefined,
        },
        orderBy: { id: 'desc' },
        take: limit,
      });
      return rows.map(toEntry);
    },

    /** Names who is told when entries have been written. */
    onWrite: (told: () => void) => void (listener = told),

    flush,
  };
}
