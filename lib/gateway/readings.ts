/**
 * Backends read one path in many ways: some decode it, twice even, some drop `;parameters`, and some take `\` for `/`, in
 * whichever order. A rule that closes a path must hold for all of them.
 */

/** One spelling in lower case, with single slashes. Most paths need no more. */
const PLAIN = /^(?:\/[\w~@,=+-][\w.~@,=+-]*(?<!\.))*\/?$/;

const fromHex = (_: string, digits: string) => String.fromCharCode(parseInt(digits, 16));
const asBytes = (text: string) => Buffer.from(text).toString('latin1');

/** Each takes and gives bytes, as Latin-1. */
const STEPS: ((path: string) => string)[] = [
  (path) => path.replace(/%([\da-f]{2})/gi, fromHex),
  // IIS, and lax decoders of UTF-8.
  (path) =>
    path
      .replace(/%u([\da-f]{4})/gi, (whole, digits: string) => asBytes(fromHex(whole, digits)))
      .replace(/[\xc0\xc1][\x80-\xbf]/g, (pair) =>
        String.fromCharCode(((pair.charCodeAt(0) & 1) << 6) + (pair.charCodeAt(1) & 0x3f)),
      ),
  (path) => path.replace(/;[^/]*/g, ''),
  (path) => path.replaceAll('\\', '/'),
  (path) => path.replace(/[?#;\0].*/s, ''),
  // To a URL parser, this begins with a host.
  (path) => path.replace(/^\/{2,}[^/]*/, ''),
];

const MOST_READINGS = 100;

/** As the laxest file system would compare it. Undefined if it climbs. */
function folded(bytes: string): string | undefined {
  const text = Buffer.from(bytes, 'latin1').toString().normalize('NFKC').toUpperCase().toLowerCase();
  const segments = text
    .replace(/\p{Cc}/gu, '')
    .split('/')
    .map((segment) => segment.trim());
  if (segments.includes('..')) return undefined;
  // Windows ignores the dots and spaces that end a name.
  const names = segments.map((segment) => segment.replace(/(?<![. ])[. ]+$/, ''));
  return names.map((name) => name && `/${name}`).join('');
}

/** A rule's path, in the form that readings have. */
export const foldedStem = (stem: string): string => folded(stem.replace(/%([\da-f]{2})/gi, fromHex)) ?? stem;

/** All that a path might be taken for, without a final slash. Undefined if it might be taken for anything. */
export function readingsOf(path: string): string[] | undefined {
  if (PLAIN.test(path)) return [path.toLowerCase().replace(/\/$/, '')];
  const spellings = new Set([path]);
  for (const spelling of spellings) {
    for (const step of STEPS) spellings.add(step(spelling));
    if (spellings.size > MOST_READINGS) return undefined;
  }
  const readings = [...spellings].map(folded);
  return readings.every((reading) => reading !== undefined) ? readings : undefined;
}
