import { isValidKey } from '../access/bypass';
import type { Exchange } from '../http/exchange';
import { sendNotice } from '../http/notice';
import { pathOf } from '../http/paths';
import { familiesOf, type Sources } from './families';
import { Tallies } from './tallies';

const NEEDS_KEY = { status: 401, title: 'An API key is needed', cause: 'Send one as "Authorization: Bearer KEY".' };
const ONLY_GET = { status: 405, title: 'Not allowed', cause: 'Metrics can only be read.' };

async function loadPrometheus() {
  const library = await import('prom-client');
  library.collectDefaultMetrics();
  return library;
}

/** One for the process: its registry is global, and outlasts the services that a restore replaces. */
let prometheus: ReturnType<typeof loadPrometheus> | undefined;

/** Prometheus metrics at `/metrics`. They name every site and app, so nothing but an API key opens them. */
export class Metrics {
  private readonly tallies: Tallies;

  constructor(private readonly sources: Sources) {
    this.tallies = new Tallies(sources.store);
    sources.gateway.onServed((served) => this.tallies.add(served));
  }

  serve(exchange: Exchange): false | Promise<void> {
    return pathOf(exchange.request.url ?? '') === '/metrics' && this.answer(exchange);
  }

  private async answer(exchange: Exchange): Promise<void> {
    const { request, response, keyHash } = exchange;
    if (!isValidKey(keyHash, this.sources.store.snapshot)) {
      response.setHeader('www-authenticate', 'Bearer');
      return sendNotice(exchange, NEEDS_KEY);
    }
    if (request.method !== 'GET' && request.method !== 'HEAD') {
      response.setHeader('allow', 'GET, HEAD');
      return sendNotice(exchange, ONLY_GET);
    }
    const { AggregatorRegistry, register } = await (prometheus ??= loadPrometheus());
    const own = AggregatorRegistry.aggregate([familiesOf(this.sources, this.tallies)]);
    const text = `${await own.metrics()}\n${await register.metrics()}`;
    response.writeHead(200, { 'content-type': register.contentType, 'cache-control': 'no-store' }).end(text);
  }
}
