import type { Exchange } from '../../http/exchange';

const PERIOD_MS = 60_000;
const LEAST_BYTES = 64 * 1024;

/** Ends a request whose body has stopped or only trickles. Node's `requestTimeout` would end long uploads too. */
export function limitSlowBody({ request, response }: Pick<Exchange, 'request' | 'response'>): void {
  const { headers, socket } = request;
  if (!('content-length' in headers || 'transfer-encoding' in headers) || response.destroyed) return;
  let before = socket.bytesRead;
  const timer = setInterval(() => {
    if (request.complete) clearInterval(timer);
    else if (socket.bytesRead - before < LEAST_BYTES) response.destroy(new Error('The request body is too slow'));
    else before = socket.bytesRead;
  }, PERIOD_MS);
  response.once('close', () => clearInterval(timer));
}
