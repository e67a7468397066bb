import { SECRET_MASK } from '../../config/secrets/mask';
import type { LogSettings } from '..';
import { escapeRareControls, parseLine, toText } from '../line';
import { shown } from '../recent-log';

/** Even with every character escaped, a line of this length fits the smallest file. */
const LONGEST_ENTRY = 16_000;
const QUERY = /\?[^\s"]+/g;

const namesSecret = (key: string) => shown(`${key}=x`).endsWith(SECRET_MASK);

/** Value by value, since masking the JSON as text could take a quote or a brace with it. */
function mask(key: string, value: unknown): unknown {
  if (namesSecret(key)) return SECRET_MASK;
  return typeof value === 'string' ? shown(value.replace(QUERY, `?${SECRET_MASK}`)) : value;
}

function shortened(json: string): string {
  const { at, level, message, detail } = parseLine(json);
  return JSON.stringify({ level, time: at, msg: message, detail: shown(detail) });
}

/** One of pino's lines as it goes into the file, which unlike standard output can be downloaded. */
export function serverLine(json: string, format: LogSettings['log_format']): string {
  const masked = JSON.stringify(JSON.parse(json), mask);
  const entry = masked.length > LONGEST_ENTRY ? shortened(masked) : masked;
  return escapeRareControls(format === 'json' ? `${entry}\n` : toText(parseLine(entry)));
}
