import { isValidKey } from '../access/bypass';
import type { Answered, Exchange } from '../http/exchange';
import { sendNotice } from '../http/notice';
import { pathOf } from '../http/paths';
import { familiesOf, type Sources } from './families';

const NEEDS_KEY = { status: 401, title: 'An API key is needed', cause: 'Send one as "Authorization: Bearer KEY".' };
const ONLY_GET = { status: 405, title: 'Not allowed', cause: 'Metrics can only be read.' };

async function loadPrometheus() {
  const library = await import('prom-client');
  library.collectDefaultMetrics();
  return library;
}

/** One for the process: its registry is global, and outlasts the services that a restore replaces. */
let prometheus: ReturnType<typeof loadPrometheus> | undefined;

async function answer(exchange: Exchange, sources: Sources): Promise<void> {
  const { request, response, keyHash } = exchange;
  if (!isValidKey(keyHash, sources.store.snapshot)) {
    response.setHeader('www-authenticate', 'Bearer');
    return sendNotice(exchange, NEEDS_KEY);
  }
  if (request.method !== 'GET' && request.method !== 'HEAD') {
    response.setHeader('allow', 'GET, HEAD');
    return sendNotice(exchange, ONLY_GET);
  }
  const { AggregatorRegistry, register } = await (prometheus ??= loadPrometheus());
  const own = AggregatorRegistry.aggregate([familiesOf(sources)]);
  const text = `${await own.metrics()}\n${await register.metrics()}`;
  response.writeHead(200, { 'content-type': register.contentType, 'cache-control': 'no-store' }).end(text);
}

/** Prometheus metrics at `/metrics`. They name every site and app, so nothing but an API key opens them. */
export const serveMetrics = (exchange: Exchange, sources: Sources): Answered =>
  pathOf(exchange.request.url ?? '') === '/metrics' && answer(exchange, sources);
