import type { Socket } from 'node:net';
import type { Answer } from '../backend';
import type { Exchange } from '../http/exchange';
import { protocolsOffered, type HeaderMap } from '../http/headers';

/** How long a socket may stay silent and open once one side has left. */
const LINGER_MS = 5000;

/** Lets go of an answer that will not be passed on. */
export function discard({ body, socket }: Answer): void {
  if (!Buffer.isBuffer(body)) body.destroy();
  socket?.destroy();
}

function joinSockets({ request, response, upgradeHead }: Exchange, backend: Socket): void {
  const client = request.socket;
  response.detachSocket(client);
  if (client.destroyed || backend.destroyed) return [client, backend].forEach((socket) => socket.destroy());
  if (upgradeHead?.length) client.unshift(upgradeHead);
  for (const [from, to] of [
    [client, backend],
    [backend, client],
  ] as const) {
    // Keep-alive probes find a peer that vanished without a word.
    from.setTimeout(0).setNoDelay(true).setKeepAlive(true, 60_000);
    const linger = () => to.setTimeout(LINGER_MS, () => to.destroy());
    from.once('end', linger).once('close', () => linger().destroySoon());
    from.pipe(to);
  }
}

export function writeHead(exchange: Exchange, { status, reason }: Answer, headers: HeaderMap): void {
  const { request, response } = exchange;
  // Some apps show the reason phrase as their error message.
  if (reason !== 'OK' && request.httpVersionMajor === 1 && /^[ -~]+$/.test(reason)) response.statusMessage = reason;
  // Once it has seen a length, Node reads a file's name as UTF-8, and then refuses or mangles it.
  const { 'content-disposition': disposition, location } = headers;
  if (location && status >= 300 && status < 400) exchange.onRedirect?.(exchange, String(location));
  response.writeHead(status, disposition ? { 'content-disposition': disposition, ...headers } : headers);
}

/** With no body to go by, Node would write the head in the socket's encoding, and so each byte beyond ASCII as two. */
function flushHead({ request, response }: Exchange): void {
  const socket = request.httpVersionMajor === 1 ? response.socket : undefined;
  socket?.setDefaultEncoding('latin1');
  response.flushHeaders();
  socket?.setDefaultEncoding('utf8');
}

/** Passes an answer on as it comes, be it a body or a WebSocket. */
export function relay(exchange: Exchange, answer: Answer, headers: HeaderMap): void {
  const { response } = exchange;
  const { body, socket } = answer;
  if (socket) {
    const upgrade = answer.headers.upgrade ?? protocolsOffered(exchange.request)[0];
    response.writeHead(101, { ...headers, connection: 'Upgrade', upgrade });
    flushHead(exchange);
    return joinSockets(exchange, socket);
  }
  if (!response.headersSent) writeHead(exchange, answer, headers);
  if (Buffer.isBuffer(body)) return void (body.length > 0 ? response.end(body) : response.end());

  // An event stream may stay silent for long after its head.
  if (!headers['content-length'] && body.readableLength === 0) flushHead(exchange);
  // A body cut short must not look complete.
  if (body.errored) response.destroy(body.errored);
  else body.once('error', (error) => response.destroy(error)).pipe(response);
}
