// Text outside ASCII in a header, as Go's `mime.QEncoding` writes it: https://www.rfc-editor.org/rfc/rfc2047#section-4.2
const WORD = /^=\?utf-8\?q\?([^?]*)\?=$/i;

/** `=?utf-8?q?Zo=C3=AB_K?=` → `Zoë K`. A long text comes as several words. Any other value is given back as it is. */
export function decodeWords(value: string): string {
  const texts = value.split(' ').map((word) => WORD.exec(word)?.[1]);
  if (texts.includes(undefined)) return value;
  const bytes = texts
    .join('')
    .replaceAll('_', ' ')
    .replace(/=([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  // The result goes on to apps in other headers, where a line break must not appear.
  return Buffer.from(bytes, 'latin1')
    .toString()
    .replace(/\p{Cc}/gu, ' ');
}
