import type { LogEntry } from '../config/api/log';

type Line = Omit<LogEntry, 'id'>;

const escapeControls = (text: string) => text.replace(/\p{Cc}/gu, (control) => JSON.stringify(control).slice(1, -1));

/** JSON leaves these as they are, but some readers end a line at them, and terminals obey others. */
export const escapeRareControls = (text: string) =>
  text.replace(/[\x7f-\x9f\u2028\u2029]/g, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`);

export function parseLine(json: string): Line {
  const { time, level, msg = '', ...rest } = JSON.parse(json) as { time: string; level: Line['level']; msg?: string };
  const pairs = Object.entries(rest).map(([key, value]) => `${key}=${JSON.stringify(value)}`);
  return { at: time, level, message: String(msg), detail: pairs.join(' ') };
}

/** One entry is one line, whatever a user put into it. */
export function toText({ at, level, message, detail }: Line): string {
  return `${at} ${level.toUpperCase().padEnd(5)} ${escapeControls(message)}${detail && ` ${escapeControls(detail)}`}\n`;
}
