import type { Exchange } from '../../http/exchange';
import { pathOf } from '../../http/paths';

/** One request to a site, once it is over. A WebSocket is one request. */
export interface Served {
  /** ISO 8601. */
  at: string;
  site: string;
  address: string;
  user?: string;
  method: string;
  /** Without the query, which may hold a token. */
  path: string;
  status: number;
  ms: number;
  bytes: number;
}

const LONGEST_PATH = 300;
/** nginx's code for a client that left before any answer. */
const CLIENT_LEFT = 499;

/** Counts what goes out as the body. An upgrade writes to its socket, which counts for itself. */
function countBytes({ request, response, upgradeHead }: Exchange): () => number {
  if (upgradeHead) return () => request.socket.bytesWritten;
  let bytes = 0;
  for (const name of ['write', 'end'] as const) {
    response[name] = new Proxy(response[name] as never, {
      apply(native, self, args: unknown[]): unknown {
        // Over HTTP/2, `end` passes its chunk on to `write`.
        const isCounted = name === 'write' || request.httpVersionMajor === 1;
        if (isCounted && (typeof args[0] === 'string' || args[0] instanceof Uint8Array))
          bytes += Buffer.byteLength(args[0]);
        return Reflect.apply(native, self, args);
      },
    });
  }
  return () => bytes;
}

/** Each site's totals since the start. */
export class Traffic {
  private readonly totals = new Map<string, { requests: number; errors: number; bytesOut: number; open: number }>();
  readonly listeners = new Set<(served: Served) => void>();

  of(domain: string) {
    const totals = this.totals.get(domain) ?? { requests: 0, errors: 0, bytesOut: 0, open: 0 };
    this.totals.set(domain, totals);
    return totals;
  }

  count(exchange: Exchange, site: string): void {
    const { request, response, client, upgradeHead } = exchange;
    const totals = this.of(site);
    const startedAt = Date.now();
    const bytesSent = countBytes(exchange);
    totals.open++;

    (upgradeHead ? request.socket : response).once('close', () => {
      const served: Served = {
        at: new Date(startedAt).toISOString(),
        site,
        address: client.address,
        user: exchange.identity?.via === 'open' ? undefined : exchange.identity?.username,
        method: request.method ?? '',
        path: pathOf(request.url ?? '').slice(0, LONGEST_PATH),
        status: response.headersSent ? response.statusCode : CLIENT_LEFT,
        ms: Date.now() - startedAt,
        bytes: bytesSent(),
      };
      totals.open--;
      totals.requests++;
      totals.errors += served.status >= 500 ? 1 : 0;
      totals.bytesOut += served.bytes;
      for (const listener of this.listeners) listener(served);
    });
  }
}
