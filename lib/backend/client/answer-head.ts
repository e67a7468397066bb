import { remembering } from '../../basics/remembering';
import { notHttp } from './errors';
import { TOKEN } from './syntax';

/** By lower-case name. Repeated headers are joined with commas, but for the two in which browsers would not find them. */
export type AnswerHeaders = { 'set-cookie'?: string[]; 'www-authenticate'?: string[] } & {
  [name: string]: string | undefined;
};

export interface AnswerHead {
  status: number;
  reason: string;
  headers: AnswerHeaders;
  isHttp10: boolean;
  /** It broke a rule, so where it ends is less sure. */
  isSloppy: boolean;
}

const STATUS_LINE = /^[\r\n]*HTTP\/1\.([01]) +([1-9]\d\d)(?: ([^\r\n]*))?\r?\n/;
/** A bare line feed, a folded line, or a control character. */
const IRREGULAR = /[^\t\r\n\x20-\x7e\x80-\xff]|\r(?!\n)|(?<!\r)\n|\n[ \t]/;

/** Of these there can be only one, and the first counts. */
const SINGLE = new Set(['age', 'content-type', 'date', 'etag', 'expires', 'last-modified', 'location', 'server']);

const lowerCased = remembering((written) => {
  const name = written.trimEnd().toLowerCase();
  return TOKEN.test(name) && name !== '__proto__' ? name : '';
});

const isBlank = (code: number) => code === 0x20 || code === 0x09;

/** Unlike `trim`, this leaves 0xA0 alone, which may be the last byte of a UTF-8 letter. */
function sliceTrimmed(text: string, start: number, end: number): string {
  while (start < end && isBlank(text.charCodeAt(start))) start++;
  while (end > start && isBlank(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}

/** Mends what the servers in routers and printers get wrong, as browsers do. */
const regularised = (text: string) =>
  text.replace(/\r?\n[ \t]+|[^\t\r\n\x20-\x7e\x80-\xff]|\r(?!\n)/g, ' ').replace(/\r?\n/g, '\r\n');

function addHeader(headers: AnswerHeaders, name: string, value: string): void {
  if (name === 'set-cookie' || name === 'www-authenticate') (headers[name] ??= []).push(value);
  else if (!Object.hasOwn(headers, name)) headers[name] = value;
  else if (!SINGLE.has(name)) headers[name] += `, ${value}`;
}

/** Takes a head as Latin-1, up to and with its empty line. https://www.rfc-editor.org/rfc/rfc9112#section-4 */
export function parseAnswerHead(written: string): AnswerHead {
  let isSloppy = IRREGULAR.test(written);
  const text = isSloppy ? regularised(written) : written;
  const statusLine = STATUS_LINE.exec(text);
  if (!statusLine) throw notHttp('no status line');

  const headers = {} as AnswerHeaders;
  for (let start = statusLine[0].length, end; (end = text.indexOf('\r', start)) > start; start = end + 2) {
    let colon = start;
    while (colon < end && text.charCodeAt(colon) !== 0x3a) colon++;
    const name = colon < end && lowerCased(text.slice(start, colon));
    if (name) addHeader(headers, name, sliceTrimmed(text, colon + 1, end));
    isSloppy ||= !name || name.length !== colon - start;
  }
  return {
    status: Number(statusLine[2]),
    reason: statusLine[3] ?? '',
    headers,
    isHttp10: statusLine[1] === '0',
    isSloppy,
  };
}
