import { createServer, IncomingMessage, type ServerOptions, type ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import { protocolsOffered } from '../../http/headers';
import type { Protocol } from './listen';

export const HEADERS_MS = 60_000;
/** Cookies ignore ports, so a host with many apps collects more than Node's 16 KB. */
export const MOST_HEADER_BYTES = 64 * 1024;
const MOST_QUEUED_REQUESTS = 100;

/**
 * Node takes any request with an `Upgrade` header for an upgrade, and drops its body. curl and Java offer h2c with every
 * request. In Node 20 this property is the only way to decline.
 */
class Request extends IncomingMessage {
  declare private offersUpgrade: boolean;

  set upgrade(isOffered: boolean) {
    this.offersUpgrade = isOffered;
  }

  get upgrade(): boolean {
    return this.offersUpgrade && (this.method === 'CONNECT' || protocolsOffered(this).length > 0);
  }
}

const LIMITS: ServerOptions = {
  IncomingMessage: Request,
  // This one covers the whole body, and would end slow uploads.
  requestTimeout: 0,
  headersTimeout: HEADERS_MS,
  connectionsCheckingInterval: 5000,
  // Longer than a proxy in front keeps an idle connection, so that it never sends on one that we just closed.
  keepAliveTimeout: 125_000,
  maxHeaderSize: MOST_HEADER_BYTES,
};

/** What a listener hands its requests to. */
export interface Handlers {
  onRequest: (request: IncomingMessage, response: ServerResponse) => void;
  onUpgrade: (request: IncomingMessage, socket: Socket, head: Buffer) => void;
}

/**
 * A pipelined request waits until its answer can be sent. Node never tells a queued response that its client has left,
 * so whatever had been begun for it would stay.
 */
function inTurn(onRequest: Handlers['onRequest']): Handlers['onRequest'] {
  const queued = new WeakMap<Socket, number>();
  const count = (socket: Socket, change: number) => queued.set(socket, (queued.get(socket) ?? 0) + change).get(socket);

  return (request, response) => {
    if (response.socket) return onRequest(request, response);
    if (count(request.socket, 1) === MOST_QUEUED_REQUESTS + 1) request.socket.destroy();
    response.once('socket', (socket: Socket) => {
      count(socket, -1);
      // Node has yet to finish handing the socket over.
      process.nextTick(() => socket.destroyed || onRequest(request, response));
    });
  };
}

/** An upgrade that was pipelined waits too, for the answers ahead of it. */
function whenFree(onUpgrade: Handlers['onUpgrade']): Handlers['onUpgrade'] {
  return function attempt(request, socket: Socket & { _httpMessage?: ServerResponse }, head) {
    // Node has taken its own listener off, so a reset from here on would be an uncaught exception.
    socket.on('error', () => socket.destroy());
    if (socket._httpMessage)
      socket._httpMessage.once('close', () => socket.destroyed || attempt(request, socket, head));
    else onUpgrade(request, socket, head);
  };
}

export function speakHttp1({ onRequest, onUpgrade }: Handlers): Protocol {
  const server = createServer(LIMITS, inTurn(onRequest)).on('upgrade', whenFree(onUpgrade));
  // It never listens itself, and only this event starts its watch for slow headers.
  server.emit('listening');
  return {
    serve(socket) {
      server.emit('connection', Object.assign(socket, { allowHalfOpen: true }));
      socket.resume();
    },
    close: () => void server.close(),
  };
}
