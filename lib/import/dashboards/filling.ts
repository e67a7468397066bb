// A tile's values, with their placeholders filled in.
import { parseAddress } from '../../config/values/address';
import type { Placeholders } from '../reading/placeholders';
import { textOf } from '../values';

/** Stored, it would read the server's environment, or lead nowhere. */
const UNFILLED = /\uE000|\$\{|\{\{/;
/** In lower case it is rather a part of a query, such as `$filter`. */
const BARE_VARIABLE = /\$([A-Z_][A-Z\d_]{1,99})\b/g;
const RELATIVE = /^(\.|\?|\/(?!\/)|[^/:?#]*\.(html?|php|aspx?|pdf|txt|json|ya?ml)([?#]|$))/i;

export const lacksValue = (name: string) => `the placeholder ${name} has no value`;

/** `why` is set where there is a value that cannot be used. */
export function filledText(value: unknown, placeholders: Placeholders): { text?: string; why?: string } {
  const { text, missing } = placeholders.fill(textOf(value) ?? '');
  if (missing) return { why: lacksValue(missing) };
  return UNFILLED.test(text) ? { why: 'it holds a placeholder that Mullion cannot fill in' } : { text: textOf(text) };
}

export function filledAddress(value: unknown, placeholders: Placeholders): { url?: URL; why?: string } {
  const { text, why } = filledText(textOf(value)?.replace(BARE_VARIABLE, '${$1}'), placeholders);
  if (!text) return { why };
  if (text.startsWith('#')) return { why: 'it links to another page of the dashboard, not to an app' };
  if (RELATIVE.test(text)) return { why: 'its address is relative to the other dashboard; write it out' };
  const url = parseAddress(text);
  // Parsing drops tabs and decodes the host, either of which can make a `${`.
  return url && !UNFILLED.test(url.href) ? { url } : { why: 'its address is not an http or https one' };
}
