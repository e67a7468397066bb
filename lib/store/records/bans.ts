import type { Logger } from 'pino';
import { oneAtATime } from '../../basics/one-at-a-time';
import { takingTurns } from '../../basics/turns';
import { banScope, type BanScope } from '../../config/api/bans';
import type { Transaction } from '../database/connection';

export const MOST_BANS = 100_000;
const ROWS_AT_ONCE = 300;
const RETRY_MS = 15_000;

export interface Ban {
  network: string;
  scope: BanScope;
  /** In milliseconds since 1970. */
  until: number;
  reason: string;
}

/** A row's `network`. A ban that refuses only some guesses has its scope after the address. */
export const keyOf = (network: string, scope: BanScope): string => (scope === 'all' ? network : `${network} ${scope}`);

/** Those in force, the soonest to end first. Read in pages, so that requests go on meanwhile. */
export async function loadBans(db: Transaction): Promise<Ban[]> {
  const bans: Ban[] = [];
  const turn = takingTurns();
  for (let last: string | undefined = ''; last !== undefined; await turn()) {
    const rows: { network: string; until: Date; reason: string }[] = await db.ban.findMany({
      where: { network: { gt: last }, until: { gt: new Date() } },
      orderBy: { network: 'asc' },
      take: ROWS_AT_ONCE,
    });
    for (const row of rows) {
      const [network = '', scope] = row.network.split(' ');
      bans.push({ network, scope: banScope.catch('all').parse(scope ?? 'all'), until: +row.until, reason: row.reason });
    }
    last = rows.at(-1)?.network;
  }
  return bans.sort((a, b) => a.until - b.until);
}

/** Memory decides who is banned. The table follows it when the disk allows, so no request waits for a write. */
export class BanRecords {
  /** Oldest first. */
  private readonly bans = new Map<string, Ban>();
  private readonly unwritten = new Set<string>();
  private readonly undeleted = new Set<string>();
  private readonly inTurn = oneAtATime();
  private timer?: NodeJS.Timeout;
  private mayHoldEnded = true;

  constructor(
    private readonly db: Transaction,
    private readonly log: Logger,
    /** Names who is told when another process has written to the database. */
    readonly onOutsideChange: (listener: () => void) => void,
  ) {}

  /** 0 if there is no such ban. It may have passed. */
  endOf(network: string, scope: BanScope): number {
    return this.bans.get(keyOf(network, scope))?.until ?? 0;
  }

  /** Those in force, oldest first. */
  list(): Ban[] {
    const now = Date.now();
    return [...this.bans.values()].filter(({ until }) => until > now);
  }

  add(ban: Ban): void {
    this.remove(ban);
    for (const oldest of this.bans.values()) {
      if (this.bans.size < MOST_BANS && oldest.until > Date.now()) break;
      this.remove(oldest);
    }
    const key = keyOf(ban.network, ban.scope);
    this.bans.set(key, ban);
    this.unwritten.add(key);
    this.flushIn(0);
  }

  remove({ network, scope }: Pick<Ban, 'network' | 'scope'>): void {
    const key = keyOf(network, scope);
    if (!this.bans.delete(key) || this.unwritten.delete(key)) return;
    this.undeleted.add(key);
    this.flushIn(0);
  }

  /** Takes over what the table holds, but for the changes that it has yet to get. */
  read(): Promise<void> {
    return this.inTurn(async () => {
      const turn = takingTurns();
      const stored = new Set<string>();
      for (const ban of await loadBans(this.db)) {
        const key = keyOf(ban.network, ban.scope);
        stored.add(key);
        if (!this.bans.has(key) && !this.undeleted.has(key)) this.bans.set(key, ban);
        await turn();
      }
      for (const key of this.bans.keys()) if (!stored.has(key) && !this.unwritten.has(key)) this.bans.delete(key);
      this.mayHoldEnded = true;
    });
  }

  /** Never fails: what the disk refuses is tried again later. */
  flush(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    return this.inTurn(async () => {
      const turn = takingTurns();
      try {
        while (this.unwritten.size + this.undeleted.size > 0) await this.writeSome().then(turn);
      } catch (err) {
        this.log.error({ err }, 'Could not write the bans, which hold until a restart');
        this.flushIn(RETRY_MS);
      }
    });
  }

  /** The last write, after which nothing is tried again. */
  async close(): Promise<void> {
    await this.flush();
    clearTimeout(this.timer);
  }

  private flushIn(ms: number): void {
    this.timer ??= setTimeout(() => void this.flush(), ms).unref();
  }

  private async writeSome(): Promise<void> {
    const [added, removed] = [takeSome(this.unwritten), takeSome(this.undeleted)];
    const data = added.flatMap((network) => {
      const ban = this.bans.get(network);
      return ban ? { network, until: new Date(ban.until), reason: ban.reason } : [];
    });
    try {
      if (this.mayHoldEnded) await this.db.ban.deleteMany({ where: { until: { lte: new Date() } } });
      this.mayHoldEnded = false;
      await this.db.ban.deleteMany({ where: { network: { in: [...added, ...removed] } } });
      if (data.length > 0) await this.db.ban.createMany({ data });
    } catch (error) {
      for (const key of added) if (this.bans.has(key)) this.unwritten.add(key);
      for (const key of removed) this.undeleted.add(key);
      throw error;
    }
  }
}

function takeSome(keys: Set<string>): string[] {
  const taken: string[] = [];
  for (const key of keys) {
    keys.delete(key);
    if (taken.push(key) === ROWS_AT_ONCE) break;
  }
  return taken;
}
