import { text } from './fields';

/** A slug also serves as a DNS label, which is at most 63 characters (RFC 1035, 2.3.4). */
const MAX_LENGTH = 63;

/** Latin letters that Unicode does not split into a base and an accent. */
const SPELLINGS: Record<string, string> = { ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', ł: 'l', đ: 'd', þ: 'th', ı: 'i' };

export const slugSchema = text(MAX_LENGTH)
  .toLowerCase()
  .regex(/^[a-z\d]+(-[a-z\d]+)*$/, 'must be letters a to z and digits, with single hyphens between them');

const hyphenate = (words: string) => words.replace(/[\s_-]+/g, '-').replace(/^-|-$/g, '');

/** A short, stable tag that tells names apart (FNV-1a). */
function tagOf(name: string): string {
  let hash = 0x811c9dc5;
  for (const byte of new TextEncoder().encode(name)) hash = Math.imul(hash ^ byte, 0x01000193);
  return (hash >>> 0).toString(36);
}

/**
 * `Home Assistant` → `home-assistant`, `Café` → `cafe`. Slugs are ASCII, so that they read the same in paths, cookies
 * and host names. A name that cannot be spelled that way gets a tag: `Фото` → `app-…`.
 */
export function slugFromName(name: string): string {
  const folded = name.normalize('NFKD').toLowerCase().trim();
  const words = folded.replace(/[^\p{L}\p{N}\s_-]/gu, '').replace(/./gu, (letter) => SPELLINGS[letter] ?? letter);
  const slug = hyphenate(words.replace(/[^a-z\d\s_-]/g, ''));
  if (slug !== '' && slug === hyphenate(words) && slug.length <= MAX_LENGTH) return slug;
  const tag = tagOf(folded);
  return hyphenate(`${slug.slice(0, MAX_LENGTH - tag.length - 1) || 'app'}-${tag}`);
}
