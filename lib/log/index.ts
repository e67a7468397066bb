import type { Writable } from 'node:stream';
import { format as formatArguments, stripVTControlCharacters } from 'node:util';
import pino, { type Logger } from 'pino';
import type { Settings } from '../config';
import { parseLine, toText } from './line';
import { RecentLog } from './recent-log';

export type { Logger };

export type LogSettings = Pick<Settings['server'], 'log_level' | 'log_format'>;

const MOST_UNWRITTEN_BYTES = 1024 * 1024;

/**
 * Drops the lines that a full disk, or a reader that has stopped or gone, does not take. Unheard, a failed write would
 * be an uncaught error, whose logging fails in turn, without end.
 */
export function lossy(stream: Writable) {
  stream.on('error', () => {});
  return { write: (line: string) => stream.writableLength < MOST_UNWRITTEN_BYTES && stream.write(line) };
}

/** A logger, its latest entries, and the function that changes its level and format while it runs. */
export function createLog(output: { write(line: string): unknown } = lossy(process.stdout)) {
  let format: LogSettings['log_format'] = 'text';
  const recentLog = new RecentLog();
  let copy: ((json: string) => void) | undefined;
  function write(json: string): void {
    const line = parseLine(json);
    output.write(format === 'json' ? json : toText(line));
    recentLog.add(line);
    copy?.(json);
  }
  const log: Logger = pino(
    { base: null, timestamp: pino.stdTimeFunctions.isoTime, formatters: { level: (level) => ({ level }) } },
    { write },
  );
  function configureLog({ log_level, log_format }: LogSettings): void {
    log.level = log_level;
    format = log_format;
  }
  /** Names who else is given each entry, as pino's JSON. */
  function copyLogTo(listener: (json: string) => void): void {
    copy = listener;
  }
  return { log, recentLog, configureLog, copyLogTo };
}

const CONSOLE_LEVELS = { log: 'debug', info: 'debug', debug: 'debug', warn: 'warn', error: 'error' } as const;

/** Next prints through `console`, which would put plain lines into a JSON log. */
export function captureConsole(log: Logger): void {
  for (const [method, level] of Object.entries(CONSOLE_LEVELS)) {
    console[method as keyof typeof CONSOLE_LEVELS] = (...parts: unknown[]) => {
      const message = stripVTControlCharacters(formatArguments(...parts)).trim();
      if (message) log[level](message);
    };
  }
}
