import { join } from 'node:path';
import type { Settings } from '../../config';
import { FILED_LOGS, LOG_LEVELS, type FiledLog, type LogFile, type LogFilesAnswer } from '../../config/api/log';
import type { AccessFormat } from '../../config/settings/logs';
import { toBytes } from '../../config/values/size';
import type { Logger, LogSettings } from '..';
import { parseLine } from '../line';
import type { LogFolder } from './folder';
import { LineQueue } from './queue';
import { serverLine } from './server-line';

type FileSettings = Pick<Settings, 'logs'> & { server: LogSettings };

const MOST_EARLY_LINES = 10_000;
const LONGEST_WAIT_MS = 2000;

const causeOf = ({ code, message }: NodeJS.ErrnoException) =>
  code === 'ENOSPC' || code === 'EDQUOT' ? 'The disk is full.' : message;

/** Gives nothing if the disk takes too long. */
function briefly<Result>(work: Promise<Result>): Promise<Result | undefined> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => resolve(undefined), LONGEST_WAIT_MS);
    void work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** The logs on disk. There is one for the process, so that it also has the lines of a start and of a restore. */
export class LogFiles {
  private readonly path: string;
  private readonly queues = { server: this.queueFor('server'), access: this.queueFor('access') };
  private settings: FileSettings | undefined;
  /** What was logged while it was not yet known whether a file wants it. */
  private early: string[] | undefined = [];
  private loading: Promise<LogFolder> | undefined;
  private listing: Promise<LogFile[]> | undefined;
  private listed: LogFile[] = [];

  constructor(
    dataFolder: string,
    private readonly log: Pick<Logger, 'warn'>,
  ) {
    this.path = join(dataFolder, 'logs');
  }

  /** Absent while the access log goes to no file. */
  get accessFormat(): AccessFormat | undefined {
    return this.settings?.logs.access_file ? this.settings.logs.access_format : undefined;
  }

  configure(settings: FileSettings): void {
    const before = this.settings?.logs;
    this.settings = settings;
    for (const log of FILED_LOGS) {
      // The file is made at once, for tools that want to open it before its first line.
      if (this.isOn(log) && !before?.[`${log}_file`]) void this.queues[log].flush();
      if (!this.isOn(log) && before?.[`${log}_file`]) void this.queues[log].end(() => !this.isOn(log));
    }
    if (before && before.max_size !== settings.logs.max_size) void this.fit();
    if (this.isOn('server')) this.endStart();
  }

  /** The settings are final, the config file's included. */
  endStart(): void {
    const { early = [], settings } = this;
    this.early = undefined;
    const least = LOG_LEVELS.indexOf(settings?.server.log_level ?? 'info');
    const tooLow: string[] = LOG_LEVELS.slice(0, least);
    for (const json of early) if (!tooLow.includes(parseLine(json).level)) this.addServerEntry(json);
  }

  addServerEntry(json: string): void {
    if (this.settings?.logs.server_file) this.queues.server.add(serverLine(json, this.settings.server.log_format));
    else if (this.early && this.early.length < MOST_EARLY_LINES) this.early.push(json);
  }

  addAccessLine(line: string): void {
    this.queues.access.add(line);
  }

  /** Writes what waits, but does not let the disk keep the process from ending. */
  readonly flush = async (): Promise<void> => {
    await briefly(Promise.all(FILED_LOGS.filter((log) => this.isOn(log)).map((log) => this.queues[log].flush())));
  };

  async overview(): Promise<LogFilesAnswer> {
    // Shared, so that a page which keeps asking a disk that hangs does not take thread after thread.
    this.listing ??= this.folder()
      .then(async (folder) => (this.listed = await folder.list()))
      .finally(() => (this.listing = undefined));
    const unlisted = await briefly(this.listing).then(
      (files) => (files ? undefined : 'The disk is too slow.'),
      causeOf,
    );
    const { server, access } = this.queues;
    const problem = access.problem ?? server.problem ?? unlisted;
    return { folder: this.path, files: this.listed, dropped: server.dropped + access.dropped, problem };
  }

  async read(name: string): ReturnType<LogFolder['read']> {
    return (await this.folder()).read(name);
  }

  private isOn(log: FiledLog): boolean {
    return this.settings?.logs[`${log}_file`] ?? false;
  }

  private folder(): Promise<LogFolder> {
    const limit = () => toBytes((this.settings as FileSettings).logs.max_size);
    return (this.loading ??= import('./folder').then(({ LogFolder }) => new LogFolder(this.path, limit)));
  }

  private async fit(): Promise<void> {
    await this.folder()
      .then((folder) => folder.fit())
      .catch((error: Error) => this.log.warn(`Could not fit the log files into their limit. ${causeOf(error)}`));
  }

  private queueFor(log: FiledLog): LineQueue {
    return new LineQueue({
      write: async (lines) =>
        (await this.folder()).append(log, lines).catch((error: Error) => Promise.reject(new Error(causeOf(error)))),
      onFailure: (cause) => this.log.warn(`Cannot write ${log}.log. ${cause}`),
      onRecovery: (dropped) => this.log.warn({ dropped }, `${log}.log is written again`),
    });
  }
}
