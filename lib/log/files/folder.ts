import { constants, lstat, mkdir, open, readdir, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { oneAtATime } from '../../basics/one-at-a-time';
import { FILED_LOGS, type FiledLog, type LogFile } from '../../config/api/log';
import { appendLines, PLAIN_FILES_ONLY } from './append';

/** No other name is listed, sent or deleted. */
const NAME = /^(server|access)(?:-(\d{6,12}))?\.log$/;
const APPENDING = constants.O_RDWR | constants.O_APPEND | constants.O_CREAT | PLAIN_FILES_ONLY;
const LARGEST_FILE = 100 * 1024 * 1024;

const fileLimit = (limit: number) => Math.min(Math.floor(limit / 10), LARGEST_FILE);
const currentName = (log: FiledLog) => `${log}.log`;
const isCurrent = ({ name, log }: LogFile) => name === currentName(log);
const numberOf = ({ name }: LogFile) => Number(NAME.exec(name)?.[2] ?? Number.MAX_SAFE_INTEGER);
const sizeOf = (files: LogFile[]) => files.reduce((sum, { bytes }) => sum + bytes, 0);

function ignoreMissing(error: NodeJS.ErrnoException): undefined {
  if (error.code !== 'ENOENT') throw error;
}

/**
 * The log files on disk. A file is open only while it is written, so the folder may be deleted at any time. Writes
 * take turns, so a disk that hangs holds only one of the few threads that requests need too.
 */
export class LogFolder {
  private readonly inTurn = oneAtATime();
  private fittedLimit: number | undefined;

  constructor(
    private readonly path: string,
    private readonly limit: () => number,
  ) {}

  /** Writes as many lines from the front as belong in one file, and gives their number. */
  append(log: FiledLog, lines: readonly string[]): Promise<number> {
    return this.inTurn(async () => {
      const limit = await this.fitLimit();
      const written = await this.appendToCurrent(log, lines, limit);
      if (written > 0 || lines.length === 0) return written;
      await this.rotate(log);
      return this.appendToCurrent(log, lines, await this.fitLimit());
    });
  }

  /** Deletes what a lowered limit has no room for. */
  async fit(): Promise<void> {
    await this.inTurn(() => this.fitLimit());
  }

  /** The current files first, then each log's older ones from the newest. */
  async list(): Promise<LogFile[]> {
    const files: LogFile[] = [];
    for (const name of (await readdir(this.path).catch(ignoreMissing)) ?? []) {
      const log = NAME.exec(name)?.[1] as FiledLog | undefined;
      const stats = log && (await lstat(join(this.path, name)).catch(ignoreMissing));
      if (log && stats?.isFile()) files.push({ name, log, bytes: stats.size, at: stats.mtime.toISOString() });
    }
    return files.sort(
      (a, b) => Number(isCurrent(b)) - Number(isCurrent(a)) || b.log.localeCompare(a.log) || numberOf(b) - numberOf(a),
    );
  }

  /** The file as long as it is now, whatever is added, rotated or deleted while it is read. */
  async read(name: string): Promise<{ bytes: number; stream?: Readable } | undefined> {
    const path = join(this.path, name);
    if (!NAME.test(name) || !(await lstat(path).catch(ignoreMissing))?.isFile()) return;
    const file = await open(path, constants.O_RDONLY | PLAIN_FILES_ONLY).catch(ignoreMissing);
    if (!file) return;
    let stream: Readable | undefined;
    try {
      const { size } = await file.stat();
      if (size > 0) stream = file.createReadStream({ end: size - 1 });
      return { bytes: size, stream };
    } finally {
      if (!stream) await file.close();
    }
  }

  private async appendToCurrent(log: FiledLog, lines: readonly string[], limit: number): Promise<number> {
    await mkdir(this.path, { recursive: true, mode: 0o700 });
    const file = await open(join(this.path, currentName(log)), APPENDING, 0o600);
    try {
      return await appendLines(file, lines, fileLimit(limit));
    } finally {
      await file.close();
    }
  }

  private async fitLimit(): Promise<number> {
    const limit = this.limit();
    if (limit === this.fittedLimit) return limit;
    const tooLarge = (await this.list()).filter((file) => isCurrent(file) && file.bytes > fileLimit(limit));
    for (const { log } of tooLarge) {
      await this.rotate(log);
      await this.appendToCurrent(log, [], limit);
    }
    await this.prune(limit);
    return (this.fittedLimit = limit);
  }

  private async rotate(log: FiledLog): Promise<void> {
    const newest = (await this.list()).find((file) => file.log === log && !isCurrent(file));
    const name = `${log}-${String(newest ? numberOf(newest) + 1 : 1).padStart(6, '0')}.log`;
    this.fittedLimit = undefined;
    await rename(join(this.path, currentName(log)), join(this.path, name)).catch(ignoreMissing);
  }

  /** Leaves room for both current files to fill. The larger log gives way, so a flood of requests spares the other. */
  private async prune(limit: number): Promise<void> {
    const older = (await this.list()).filter((file) => !isCurrent(file));
    const [server, access] = [older.filter(({ log }) => log === 'server'), older.filter(({ log }) => log === 'access')];
    while (sizeOf(server) + sizeOf(access) > limit - FILED_LOGS.length * fileLimit(limit)) {
      const oldest = (sizeOf(server) > sizeOf(access) ? server : access).pop() as LogFile;
      await rm(join(this.path, oldest.name), { force: true });
    }
  }
}
