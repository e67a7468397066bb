import { iconSchema, type Icon } from '../../config/values/icon';
import { fromFontAwesome } from './font-awesome';

const MAX_LENGTH = 2048;
const IMAGE_FILE = /([^/\\]+)\.(svg|png|webp|jpe?g|gif|ico|avif)$/i;
/** Such a file name says nothing of what it shows. */
const NONDESCRIPT = /^(logo|icon|favicon|image|default|sample|apple-touch|android-chrome)?[\d-]*x?\d*$/;

/** `Home_Assistant-logo` is `home-assistant`. */
function fromFileName(stem: string): unknown {
  const words = stem.toLowerCase().match(/[a-z\d]+/g) ?? [];
  const name = words.filter((word) => !/^(logo|icon|\d+x\d+)$/.test(word)).join('-');
  return NONDESCRIPT.test(name) ? undefined : { name };
}

function shorthandOf(typed: string): unknown {
  // A stored `${NAME}` would read the server's environment.
  if (/\$\{|\{\{|\uE000/.test(typed)) return;
  if (/^https?:\/\//i.test(typed)) return /^https?:\/\/[^/?#]*@/i.test(typed) ? undefined : typed;
  if (/^(generative|none|data:.*)$/is.test(typed)) return;
  if (/^favicon(-[a-z]+)?$/i.test(typed)) return 'favicon';
  if (/^[\w.-]+$/.test(typed) && !/^fa-|\.(jpe?g|gif|ico|avif)$/i.test(typed)) return typed.replace(/^(sh|hl)-/i, '');
  const [, stem] = IMAGE_FILE.exec(typed.slice(-200)) ?? [];
  return stem ? fromFileName(stem) : fromFontAwesome(typed);
}

/**
 * An icon as other dashboards write it. The selfh.st (`sh-`) and homelab (`hl-`) sets name their logos as Dashboard
 * Icons does, and so do most people with the files on their own disks.
 */
export function iconFrom(value: unknown): Icon | undefined {
  if (typeof value !== 'string' || value.length > MAX_LENGTH) return;
  const [, typed = '', color] = /^(.*?)(?:-(#[\da-f]{6}|#[\da-f]{3}))?$/is.exec(value.trim()) ?? [];
  const icon = iconSchema.safeParse(shorthandOf(typed)).data;
  // Parsing an address drops tabs and decodes its host.
  if (icon?.url?.includes('${')) return;
  return icon && color && ['simple', 'material'].includes(icon.type) ? { ...icon, color } : icon;
}
