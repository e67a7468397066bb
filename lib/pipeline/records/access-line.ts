import type { AccessFormat } from '../../config/settings/logs';
import { hostnameOf } from '../../http/client';
import type { Exchange } from '../../http/exchange';
import { escapeRareControls } from '../../log/line';
import { shown } from '../../log/recent-log';
import { shownPath, type Served } from './access-log';

const LONGEST_FIELD = 300;
/** nginx's rule: all but printable ASCII, the quote and the backslash. */
const ESCAPED_IN_QUOTES = /[^ !#-[\]-~]+/g;
/** Outside quotes, a space would also start the next field, and a bracket the time. */
const ESCAPED_IN_WORDS = /[^!#-Z^-~]+/g;

/** Node reads each byte of a request's head as one character. */
const asUtf8 = (sent: string) => (/[\x80-\xff]/.test(sent) ? Buffer.from(sent, 'latin1').toString() : sent);
const cut = (text: string) => text.slice(0, LONGEST_FIELD);

function recordOf(served: Served, { request, client }: Pick<Exchange, 'request' | 'client'>) {
  const { referer, 'user-agent': agent } = request.headers;
  return {
    at: new Date(served.startedAt).toISOString(),
    site: served.site,
    app: served.app,
    host: hostnameOf(client),
    port: Number(/:(\d+)$/.exec(client.host)?.[1] ?? (client.scheme === 'https' ? 443 : 80)),
    address: served.address,
    user: served.user && cut(served.user),
    method: cut(served.method),
    path: shownPath(asUtf8(cut(served.path))),
    protocol: `HTTP/${request.httpVersion}`,
    status: served.status,
    bytes: served.bytes,
    ms: served.ms,
    referer: referer && cut(shownPath(asUtf8(referer.split('#', 1)[0] ?? ''))),
    user_agent: agent && cut(shown(asUtf8(agent))),
  };
}

const asHex = (text: string) => Buffer.from(text).toString('hex').toUpperCase().replace(/../g, '\\x$&');
const quoted = (text?: string) => `"${text?.replace(ESCAPED_IN_QUOTES, asHex) || '-'}"`;
const word = (text?: string) => text?.replace(ESCAPED_IN_WORDS, asHex) || '-';

/** `Sun, 20 Dec 2026 05:20:36 GMT` → `[20/Dec/2026:05:20:36 +0000]` */
function commonTime(time: number): string {
  const [, day, month, year, clock] = new Date(time).toUTCString().split(' ');
  return `[${day}/${month}/${year}:${clock} +0000]`;
}

/** A request as a line of the access log's file. */
export function accessLine(served: Served, exchange: Pick<Exchange, 'request' | 'client'>, format: AccessFormat) {
  const record = recordOf(served, exchange);
  if (format === 'json') return `${escapeRareControls(JSON.stringify(record))}\n`;
  const { host, port, address, user, method, path, protocol, status, bytes, referer, user_agent } = record;
  // When it ended, as in nginx, so that times rise from line to line.
  const time = commonTime(served.startedAt + served.ms);
  const asked = quoted(`${method} ${path.replaceAll(' ', '%20')} ${protocol}`);
  const line = `${word(address)} - ${word(user)} ${time} ${asked} ${status} ${bytes} ${quoted(referer)} ${quoted(user_agent)}\n`;
  return format === 'combined' ? line : `${word(host)}:${port} ${line}`;
}
