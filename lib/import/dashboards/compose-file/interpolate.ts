// https://github.com/compose-spec/compose-spec/blob/main/12-interpolation.md
import type { Placeholders } from '../../reading/placeholders';

const MAX_LENGTH = 4096;
const MAX_DEPTH = 8;
const START = /\$(?:\$|([A-Za-z_]\w{0,99})|\{([A-Za-z_]\w{0,99})(:?[-?+]|(?=\})))/;

/** Where the brace that is open at the start of `text` closes. */
function closingIn(text: string): number {
  let depth = 1;
  for (const { 0: brace, index } of text.matchAll(/[{}]/g)) if ((depth += brace === '{' ? 1 : -1) === 0) return index;
  return text.length;
}

/** Fills in Compose's variables. One without a value is left as `${NAME}`, which must then not be stored. */
export function interpolate(template: string, placeholders: Placeholders, depth = 0): string {
  if (template.length > MAX_LENGTH || depth > MAX_DEPTH) return '${}';
  let [done, rest] = ['', template];
  for (let found = START.exec(rest); found; found = START.exec(rest)) {
    const [start, bare, braced, sign = ''] = found;
    done += rest.slice(0, found.index);
    rest = rest.slice(found.index + start.length);
    let operand = '';
    if (braced) {
      const end = closingIn(rest);
      [operand, rest] = [rest.slice(0, end), rest.slice(end + 1)];
    }
    const name = bare ?? braced;
    const other = () => interpolate(operand, placeholders, depth + 1);
    if (!name) done += '$';
    else if (sign.endsWith('+')) done += placeholders.valueOf(name, '') ? other() : '';
    else if (!sign.endsWith('-')) done += placeholders.valueOf(name) ?? `\${${name}}`;
    else {
      const fallback = other();
      const value = placeholders.valueOf(name, fallback.includes('${') ? undefined : fallback);
      done += value === undefined || (value === '' && sign === ':-') ? fallback : value;
    }
  }
  return done + rest;
}

/** An address loses its tabs and line breaks when it is parsed. */
export const isUnfilled = (text: string) => /\$[\t\r\n]*\{/.test(text);
