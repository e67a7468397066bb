import { once } from 'node:events';
import {
  createServer,
  IncomingMessage,
  type Server as HttpServer,
  type ServerOptions,
  type ServerResponse,
} from 'node:http';
import type { AddressInfo, Server, Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { Refusal } from '../../config/refusal';
import type { ListenAddress } from '../../config/values/listen';
import { protocolsOffered } from '../../http/headers';
import { openPorts } from '../../http/open-ports';

/** Well inside the ten seconds that Docker waits before it kills. */
const DRAIN_MS = 5000;

export const HEADERS_MS = 60_000;
/** Cookies ignore ports, so a host with many apps collects more than Node's 16 KB. */
export const MOST_HEADER_BYTES = 64 * 1024;
const MOST_QUEUED_REQUESTS = 100;

/** Probes find a client that vanished without a word, while it waited for an event. */
export const TCP = { noDelay: true, keepAlive: true, keepAliveInitialDelay: 60_000 };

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
  ...TCP,
  IncomingMessage: Request,
  // This one covers the whole body, and would end slow uploads.
  requestTimeout: 0,
  headersTimeout: HEADERS_MS,
  connectionsCheckingInterval: 5000,
  // Longer than a proxy in front keeps an idle connection, so that it never sends on one that we just closed.
  keepAliveTimeout: 125_000,
  maxHeaderSize: MOST_HEADER_BYTES,
};

const LISTEN_FAILURES: Record<string, [reason: string, cure: string]> = {
  EADDRINUSE: ['the port is in use', 'Stop what holds it, or choose another'],
  EACCES: ['this user may not open that port', 'Choose one above 1023'],
  EADDRNOTAVAIL: ['this machine has no such address', 'Choose another'],
};

export class ListenFailure extends Refusal {
  constructor(
    readonly reason: string,
    message: string,
  ) {
    super('unavailable', message);
  }
}

function urlOf({ address, family, port }: AddressInfo): string {
  if (address === '::' || address === '0.0.0.0') return `http://localhost:${port}`;
  return `http://${family === 'IPv6' ? `[${address}]` : address}:${port}`;
}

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

export const createHttpServer = ({ onRequest, onUpgrade }: Handlers): HttpServer =>
  createServer(LIMITS, inTurn(onRequest)).on('upgrade', whenFree(onUpgrade));

export type Listener = Awaited<ReturnType<typeof listen>>;

/** `setting` names where the address came from, for the error. */
export async function listen(
  { host, port }: ListenAddress,
  { onRequest, onUpgrade }: Handlers,
  { setting = '--listen', create = createHttpServer as (handlers: Handlers) => Server } = {},
) {
  const sockets = new Set<Socket>();
  let unanswered = 0;
  const countAnswered = () => unanswered--;

  const server = create({
    onUpgrade,
    onRequest(request, response) {
      unanswered++;
      onRequest(request, response.on('close', countAnswered));
    },
  }).on('connection', (socket) => sockets.add(socket.on('close', () => sockets.delete(socket))));

  await once(server.listen({ host, port }), 'listening').catch(({ code = '', message }: NodeJS.ErrnoException) => {
    const [reason, cure] = LISTEN_FAILURES[code] ?? [message, 'Choose another address'];
    throw new ListenFailure(reason, `Cannot listen on ${host ?? ''}:${port}: ${reason}. ${cure} with ${setting}.`);
  });

  const bound = server.address() as AddressInfo;
  openPorts.add(bound.port);
  function close(): void {
    if (server.listening) openPorts.delete(bound.port);
    server.close();
  }

  return {
    url: urlOf(bound),
    port: bound.port,

    /** Frees the port, and leaves open connections to run their course. */
    stopAccepting: close,

    /** Stops accepting, lets requests finish for a few seconds, then closes what is left, WebSockets included. */
    async drain(): Promise<void> {
      close();
      const deadline = performance.now() + DRAIN_MS;
      while (unanswered > 0 && performance.now() < deadline) await sleep(25);
      for (const socket of sockets) socket.destroy();
    },
  };
}
