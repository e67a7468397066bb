import type { Socket } from 'node:net';
import { LRUCache } from 'lru-cache';
import type { Bans } from '../../access/bans';
import { isPrivateAddress, withoutMapping, type Arrival } from '../../http/client';
import { isInNetworks, networkOf } from '../../http/networks';
import type { Logger } from '../../log';
import type { SnapshotSource } from '../../store/snapshot';
import { readProxyHeader } from './proxy-header';

const HEADER_MS = 10_000;

/** The same for a socket and for the TLS socket on top of it. */
const nameOf = ({ remoteAddress, remotePort, localAddress, localPort }: Socket) =>
  `${remoteAddress} ${remotePort} ${localAddress} ${localPort}`;

/** Meets each connection, on every listener: finds out whose it is, and holds each address to its share. */
export class Porter {
  /** Those whose PROXY header has been read. */
  private readonly relayed = new Map<string, Arrival>();
  private readonly counts = new Map<string, number>();
  private readonly warned = new LRUCache<string, true>({ max: 1000, ttl: 60_000 });

  constructor(
    private readonly store: SnapshotSource,
    private readonly log: Logger,
    /** For streams. HTTP is refused request by request, since a CA's challenge must get through. */
    readonly bans: Pick<Bans, 'admits'>,
  ) {}

  arrivalOf(socket: Socket, isOutside: boolean): Arrival {
    const relayed = this.relayed.size > 0 ? this.relayed.get(nameOf(socket)) : undefined;
    if (relayed) return relayed;
    const peer = withoutMapping(socket.remoteAddress ?? '');
    // The connection has closed, or is older than the setting. Its visitor must not get the relay's own address.
    return {
      peer,
      isOutside: isOutside || isInNetworks(peer, this.store.snapshot.settings.server.proxy_protocol_from),
    };
  }

  /** Closes the socket, or hands it on. It may be paused by then. */
  meet(socket: Socket, isOutside: boolean, serve: (socket: Socket) => void): void {
    socket.on('error', () => socket.destroy());
    const peer = withoutMapping(socket.remoteAddress ?? '');
    const admit = (arrival: Arrival) => (this.count(socket, arrival) ? serve(socket) : socket.destroy());
    if (!isInNetworks(peer, this.store.snapshot.settings.server.proxy_protocol_from))
      return void admit({ peer, isOutside });

    this.readHeader(socket, peer, (visitor) => {
      const arrival = { peer: visitor ?? peer, sender: peer, isOutside: isOutside || !visitor };
      const name = nameOf(socket);
      this.relayed.set(name, arrival);
      socket.once('close', () => this.relayed.get(name) === arrival && this.relayed.delete(name));
      admit(arrival);
    });
  }

  private readHeader(socket: Socket, peer: string, goOn: (visitor: string | undefined) => void): void {
    const silence = setTimeout(() => socket.destroy(), HEADER_MS);
    let start: Buffer = Buffer.alloc(0);
    const onData = (bytes: Buffer) => {
      const header = readProxyHeader((start = Buffer.concat([start, bytes])));
      if (header === 'incomplete') return;
      clearTimeout(silence);
      socket.off('data', onData).pause();
      if (header === 'invalid') {
        this.warn(`${peer} is in server.proxy_protocol_from, but sent no PROXY header`);
        return void socket.destroy();
      }
      if (start.length > header.bytes) socket.unshift(start.subarray(header.bytes));
      goOn(header.visitor);
    };
    socket.on('data', onData).once('close', () => clearTimeout(silence));
  }

  /** A proxy or a tunnel brings many visitors, so it has no limit. */
  private count(socket: Socket, { peer, isOutside }: Arrival): boolean {
    const { server, auth } = this.store.snapshot.settings;
    if (isOutside ? isPrivateAddress(peer) : isInNetworks(peer, auth.trusted_proxies)) return true;
    const network = networkOf(peer);
    const count = this.counts.get(network) ?? 0;
    if (count >= server.max_connections_per_address) {
      this.warn(`${peer} has ${count} connections, which is server.max_connections_per_address, and gets no more`);
      return false;
    }
    this.counts.set(network, count + 1);
    socket.once('close', () => {
      const left = (this.counts.get(network) ?? 1) - 1;
      if (left > 0) this.counts.set(network, left);
      else this.counts.delete(network);
    });
    return true;
  }

  private warn(message: string): void {
    if (this.warned.has(message)) return;
    this.warned.set(message, true);
    this.log.warn(message);
  }
}
