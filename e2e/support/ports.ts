import { once } from 'node:events';
import { createServer } from 'node:net';

// Below the ports that the system hands out by itself, and in a range for each worker, so that nothing takes a port
// between its choice and its use.
const [FIRST, PER_WORKER, RANGES] = [20_000, 500, 24];
const worker = Number(process.env.TEST_PARALLEL_INDEX ?? process.env.VITEST_POOL_ID ?? 0);
let asked = 0;

/** A loopback port on which nothing listens. */
export async function freePort(): Promise<number> {
  const port = FIRST + (worker % RANGES) * PER_WORKER + (asked++ % PER_WORKER);
  const server = createServer().listen(port, '127.0.0.1');
  const isFree = await once(server, 'listening').then(Boolean, () => false);
  await new Promise((closed) => server.close(closed));
  return isFree ? port : freePort();
}

let ranges = 0;

/** For `apps_ports`. A worker has four, since an instance that it shares may still hold one. */
export function portRange(size = 100): string {
  const first = 10_000 + (worker % 4) * 2000 + (ranges++ % 4) * 500;
  return `${first}-${first + size - 1}`;
}
