import { iconSchema, type Icon } from '../../config/values/icon';
import { textOf } from '../values';

/** Material and Font Awesome glyphs, emoji, generated pictures and files on the other product's disk. */
const NOT_OURS = /^(mdi-|fa[a-z]?[ -]|generative$|favicon-)|[^\w.-]/i;

/** The selfh.st (`sh-`) and homelab (`hl-`) sets name their logos as Dashboard Icons does. */
export function iconFrom(value: unknown): Icon | undefined {
  const typed = textOf(value)?.replace(/-#[\da-f]+$/i, '');
  if (!typed || (!/^https?:\/\/[^@?$]+$/i.test(typed) && NOT_OURS.test(typed))) return;
  return iconSchema.safeParse(typed.replace(/^(sh|hl)-/i, '')).data;
}
