import { remembering } from '../../basics/remembering';
import type { HeaderMap } from '../../http/headers';
import { unsendable } from './errors';
import { NOT_IN_VALUE, TOKEN } from './syntax';

const PATH = /^[\x21-\x7e\x80-\xff]+$/;

/** The servers in routers and printers often know a header only by its usual capitals. */
const lineStartFor = remembering((name) => {
  if (!TOKEN.test(name)) throw unsendable('A header’s name');
  return `${name.replace(/(?<=^|-)[a-z]/g, (letter) => letter.toUpperCase()).replace('Websocket', 'WebSocket')}: `;
});

/** As Latin-1, one character a byte. It throws rather than let any part end its line. */
export function writeRequestHead(method: string, path: string, headers: HeaderMap): string {
  if (!TOKEN.test(method) || !PATH.test(path)) throw unsendable('The request line');
  let head = `${method} ${path} HTTP/1.1\r\n`;
  for (const name in headers) {
    const value = String(headers[name]);
    if (NOT_IN_VALUE.test(value)) throw unsendable(`The header ${name}`);
    head += `${lineStartFor(name)}${value}\r\n`;
  }
  return head + (headers.connection ? '\r\n' : 'Connection: keep-alive\r\n\r\n');
}
