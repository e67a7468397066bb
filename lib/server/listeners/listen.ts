import { once } from 'node:events';
import { createServer, type AddressInfo, type Server, type Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { Refusal } from '../../config/refusal';
import type { ListenAddress } from '../../config/values/listen';
import { withoutMapping } from '../../http/client';
import { openPorts } from '../../http/open-ports';
import type { Handlers } from './http1';
import type { Porter } from './porter';

/** Well inside the ten seconds that Docker waits before it kills. */
const DRAIN_MS = 5000;

/** Probes find a client that vanished without a word, while it waited for an event. */
export const TCP = { noDelay: true, keepAlive: true, keepAliveInitialDelay: 60_000 };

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

/** What is spoken on a listener's connections. */
export interface Protocol {
  serve(socket: Socket): void;
  /** No more will come, so idle ones may go. */
  close?(): void;
  /** Is a request waiting for its answer? */
  isBusy?(): boolean;
}

/** Lets a listener that is closing wait for the requests of a protocol. */
export function counting({ onRequest, onUpgrade }: Handlers, speak: (handlers: Handlers) => Protocol): Protocol {
  let unanswered = 0;
  const countAnswered = () => unanswered--;
  const protocol = speak({
    onUpgrade,
    onRequest(request, response) {
      unanswered++;
      onRequest(request, response.on('close', countAnswered));
    },
  });
  return { ...protocol, isBusy: () => unanswered > 0 };
}

const boundAddresses = new Set<AddressInfo>();

/** Has this connection, which we opened, come to one of our own listeners? */
export function leadsToOurselves({ remoteAddress = '', remotePort, localAddress }: Socket): boolean {
  const isThisMachine = remoteAddress === localAddress || withoutMapping(remoteAddress).startsWith('127.');
  return [...boundAddresses].some(
    ({ address, port }) =>
      port === remotePort &&
      (address === '::' || address === '0.0.0.0' ? isThisMachine : address === withoutMapping(remoteAddress)),
  );
}

/** `setting` names where the address came from, for the error. */
async function bind(server: Server, { host, port }: ListenAddress, setting: string): Promise<AddressInfo> {
  await once(server.listen({ host, port }), 'listening').catch(({ code = '', message }: NodeJS.ErrnoException) => {
    const [reason, cure] = LISTEN_FAILURES[code] ?? [message, 'Choose another address'];
    throw new ListenFailure(reason, `Cannot listen on ${host ?? ''}:${port}: ${reason}. ${cure} with ${setting}.`);
  });
  return server.address() as AddressInfo;
}

/** Gives the reason why a listener could not open there now, if there is one. */
export async function whyNotFree(address: ListenAddress): Promise<string | undefined> {
  const server = createServer((socket) => socket.destroy());
  const failure = await bind(server, address, '').then(
    () => undefined,
    (error: ListenFailure) => error.reason,
  );
  server.close();
  return failure;
}

interface Terms {
  porter: Porter;
  setting?: string;
  isOutside?: boolean;
  /** What it speaks is not ours, so no ticket may go there. */
  isStream?: boolean;
}

export type Listener = Awaited<ReturnType<typeof listen>>;

export async function listen(address: ListenAddress, protocol: Protocol, terms: Terms) {
  const { porter, setting = '--listen', isOutside = false, isStream } = terms;
  const sockets = new Set<Socket>();
  const server = createServer(TCP, (socket) => {
    sockets.add(socket.on('close', () => sockets.delete(socket)));
    porter.meet(socket, isOutside, () => protocol.serve(socket));
  });
  const bound = await bind(server, address, setting).catch((error: unknown) => {
    protocol.close?.();
    throw error;
  });
  boundAddresses.add(bound);
  if (!isStream) openPorts.add(bound.port);

  function close(): void {
    if (boundAddresses.delete(bound) && !isStream) openPorts.delete(bound.port);
    server.close();
    protocol.close?.();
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
      while (protocol.isBusy?.() && performance.now() < deadline) await sleep(25);
      for (const socket of sockets) socket.destroy();
    },
  };
}
