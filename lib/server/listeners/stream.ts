import { connect, type Socket } from 'node:net';
import { explainFailure } from '../../backend/failures';
import { noConnection } from '../../backend/client/errors';
import { expandEnv } from '../../config';
import type { StreamStatus } from '../../config/api/streams';
import type { Stream } from '../../config/settings/streams';
import { parseListen } from '../../config/values/listen';
import { isAllowedBy } from '../../http/client';
import { leadsToOurselves, TCP, type Protocol } from './listen';
import type { Porter } from './porter';

const CONNECT_MS = 10_000;
/** Its visitors would come from this machine, and so count as at home. */
const OWN_PORT = 'Its backend is one of Mullion’s own listeners.';

/** Joins each visitor to the backend, byte for byte. */
export class StreamRelay implements Protocol {
  /** Each visitor's socket, with the check of their address. */
  private readonly open = new Map<Socket, (allowed: string[]) => boolean>();
  private readonly totals = { connections: 0, refused: 0, failed: 0, bytesIn: 0, bytesOut: 0 };
  private problem: string | undefined;

  constructor(
    private stream: Stream,
    private readonly porter: Porter,
  ) {}

  get status(): Omit<StreamStatus, 'listen' | 'listening'> {
    const status = { ...this.totals, open: this.open.size, problem: this.problem };
    for (const socket of this.open.keys()) addBytes(status, socket);
    return status;
  }

  /** Connections that are open keep their backend, but not an access that has ended. */
  follow(stream: Stream): void {
    if (stream.backend !== this.stream.backend) this.problem = undefined;
    this.stream = stream;
    for (const [socket, isAllowed] of this.open) if (!isAllowed(stream.allowed_ips)) socket.destroy();
  }

  serve(visitor: Socket): void {
    const { peer, isOutside } = this.porter.arrivalOf(visitor, false);
    const isAllowed = (allowed: string[]) =>
      isAllowedBy({ address: peer, relay: isOutside ? 'outside' : 'none' }, allowed);
    if (!isAllowed(this.stream.allowed_ips) || !this.porter.bans.admits(visitor, peer)) {
      this.totals.refused++;
      return void visitor.destroy();
    }
    this.totals.connections++;
    this.open.set(visitor, isAllowed);
    visitor.once('close', () => {
      this.open.delete(visitor);
      addBytes(this.totals, visitor);
    });
    this.join(visitor);
  }

  private join(visitor: Socket): void {
    const { host, port } = parseListen(expandEnv(this.stream.backend)) ?? {};
    const fail = (problem: string) => {
      this.problem = problem;
      this.totals.failed++;
      visitor.destroy();
    };
    const url = host && port && URL.parse(`http://${host.includes(':') ? `[${host}]` : host}:${port}`);
    if (!url) return fail('Its backend needs an environment variable that is not set.');

    // Either side may stop sending and still wait for the other's answer.
    visitor.allowHalfOpen = true;
    const backend = connect({ ...TCP, host, port, allowHalfOpen: true, timeout: CONNECT_MS });
    const onFailure = (error: Error) => fail(explainFailure(error, { url, timeoutMs: CONNECT_MS }).cause);
    backend.on('error', onFailure).once('timeout', () => backend.destroy(noConnection()));
    visitor.once('close', () => (visitor.readableEnded ? backend.destroySoon() : backend.destroy()));

    backend.once('connect', () => {
      if (leadsToOurselves(backend)) return fail(OWN_PORT);
      this.problem = undefined;
      backend.setTimeout(0).off('error', onFailure);
      backend.on('error', () => {}).once('close', () => visitor.destroySoon());
      visitor.pipe(backend).pipe(visitor);
    });
  }
}

function addBytes(totals: { bytesIn: number; bytesOut: number }, { bytesRead, bytesWritten }: Socket): void {
  totals.bytesIn += bytesRead;
  totals.bytesOut += bytesWritten;
}
