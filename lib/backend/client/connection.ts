import type { Socket } from 'node:net';
import type { Backend } from '../address';
import { connectPlainly, failedSocket } from './plain-socket';
import { connectSecurely } from './tls';

/** Whoever is using a connection. */
export interface Tenant {
  onBytes(bytes: Buffer): void;
  /** With no error, the backend closed it in good order. */
  onEnd(error?: Error): void;
}

/** Idle connections are dropped before the 5 s after which Node and Apache drop them, so few are found dead. */
export const LONGEST_IDLE_MS = 4000;
const MOST_IDLE_PER_BACKEND = 256;

const idle = new Map<string, Connection[]>();
let sweep: NodeJS.Timeout | undefined;

function closeExpired(): void {
  for (const [key, connections] of idle) {
    for (const connection of connections.filter(({ isExpired }) => isExpired)) connection.close();
    if (connections.length === 0) idle.delete(key);
  }
  sweep = idle.size > 0 ? sweep?.refresh() : undefined;
}

/** Who a connection is for. */
export interface Party {
  host: string;
  /** The one client that may use it. */
  owner?: string;
}

/** A connection that was opened without checking the certificate must never serve a backend that wants it checked. */
export const kindOf = ({ url: { href }, socket, skipTlsVerify, legacyTls, tlsFiles }: Backend, host: string): string =>
  href.startsWith('https:')
    ? `${href} ${host} ${skipTlsVerify} ${legacyTls} ${JSON.stringify(tlsFiles)}`
    : socket
      ? JSON.stringify(socket)
      : href;

const keyOf = (backend: Backend, { host, owner }: Party) =>
  owner ? `${kindOf(backend, host)} ${owner}` : kindOf(backend, host);

function openSocket(backend: Backend, host: string): Socket {
  if (backend.url.protocol !== 'https:') return connectPlainly(backend);
  try {
    return connectSecurely(backend, host, kindOf(backend, host));
  } catch (error) {
    return failedSocket(error as Error);
  }
}

/** A socket to a backend, which serves one request at a time and waits in a pool between them. */
export class Connection {
  isReused = false;
  /** Until then nothing has been sent. */
  isReady = false;
  private idleUntil = 0;

  private constructor(
    readonly socket: Socket,
    private readonly key: string,
    private tenant: Tenant | undefined,
  ) {
    // Keep-alive probes find a backend that vanished in the middle of a long answer.
    socket.setNoDelay(true).setKeepAlive(true, 60_000);
    socket.on('data', this.onData).on('end', this.onEnd).on('error', this.onEnd);
  }

  static open(backend: Backend, party: Party, tenant: Tenant): Connection {
    return new Connection(openSocket(backend, party.host), keyOf(backend, party), tenant);
  }

  static takeIdle(backend: Backend, party: Party, tenant: Tenant): Connection | undefined {
    const connection = idle.get(keyOf(backend, party))?.pop();
    if (connection?.isExpired) return void connection.close();
    if (connection) connection.tenant = tenant;
    return connection;
  }

  whenReady(use: () => void): void {
    if (this.isReady) return use();
    this.socket.once('encrypted' in this.socket ? 'secureConnect' : 'connect', () => {
      this.isReady = true;
      use();
    });
  }

  get isExpired(): boolean {
    return performance.now() > this.idleUntil;
  }

  /** Puts it in the pool. */
  keep(forMs: number): void {
    let connections = idle.get(this.key);
    if (!connections) idle.set(this.key, (connections = []));
    if (connections.length >= MOST_IDLE_PER_BACKEND) return this.close();
    this.tenant = undefined;
    this.isReused = true;
    this.idleUntil = performance.now() + forMs;
    this.socket.resume();
    connections.push(this);
    sweep ??= setTimeout(closeExpired, 1000).unref();
  }

  close(): void {
    const connections = idle.get(this.key);
    if (!this.tenant && connections?.includes(this)) connections.splice(connections.indexOf(this), 1);
    this.tenant = undefined;
    this.socket.destroy();
  }

  /** Gives the socket away, paused, after an upgrade. */
  detach(): Socket {
    this.tenant = undefined;
    return this.socket.pause().off('data', this.onData).off('end', this.onEnd);
  }

  /** Bytes that nobody asked for must not become the start of somebody's answer. */
  private readonly onData = (bytes: Buffer) => (this.tenant ? this.tenant.onBytes(bytes) : this.close());

  private readonly onEnd = (error?: Error) => {
    const { tenant } = this;
    this.close();
    tenant?.onEnd(error);
  };
}
