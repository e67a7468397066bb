// Debian's Pebble knows no RFC 9773. This stands in front of it and adds that, as the RFC's text describes it.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, request as relay } from 'node:https';
import type { AddressInfo } from 'node:net';
import { buffer, json } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

export async function startAriFront(pebble: { directory: string; trustFile: string; keyFile: string }) {
  const cert = readFileSync(pebble.trustFile);
  const ca = {
    directory: '',
    offersAri: true,
    window: { start: new Date(0), end: new Date(1) },
    /** The identifiers that advice was asked for. */
    asked: [] as string[],
    /** What each new order said it replaces. */
    orders: [] as (string | undefined)[],
    replaced: new Set<string>(),
  };
  async function serve(request, response) {
    const { url = '', method, headers } = request;
    const body = await buffer(request);
    const send = (status: number, reply: object, more = {}) =>
      void response.writeHead(status, { 'content-type': 'application/json', ...more }).end(JSON.stringify(reply));

    if (url.startsWith('/renewal-info/')) {
      const id = url.slice('/renewal-info/'.length);
      ca.asked.push(id);
      const info = { suggestedWindow: ca.window, explanationURL: 'https://ca.test/why' };
      return send(200, info, { 'retry-after': '21600' });
    }
    if (url === '/order-plz') {
      const { replaces } = JSON.parse(Buffer.from(JSON.parse(body.toString()).payload, 'base64url').toString());
      ca.orders.push(replaces);
      if (ca.replaced.has(replaces)) return send(409, { type: 'urn:ietf:params:acme:error:alreadyReplaced' });
      if (replaces) ca.replaced.add(replaces);
    }
    const [answer] = await once(
      relay(new URL(url, pebble.directory), { method, headers, ca: cert }).end(body),
      'response',
    );
    if (url === '/dir' && ca.offersAri) {
      return send(200, { ...((await json(answer)) as object), renewalInfo: `https://${headers.host}/renewal-info` });
    }
    answer.pipe(response.writeHead(answer.statusCode, answer.headers));
  }
  // A request may be under way when Pebble is stopped.
  const server = createServer({ cert, key: readFileSync(pebble.keyFile) }, (request, response) =>
    serve(request, response).catch(() => response.destroy()),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  ca.directory = `https://127.0.0.1:${(server.address() as AddressInfo).port}/dir`;
  return ca;
}
