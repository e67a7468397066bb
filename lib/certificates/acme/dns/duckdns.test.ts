import { inspect } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { launchBackend } from '../../../../e2e/support/backend';
import { duckDns } from './duckdns';

const RECORD = { name: '_acme-challenge.app.me.duckdns.org', value: 'answer' };

async function standIn(answer) {
  const server = await launchBackend(answer);
  onTestFinished(server.stop);
  return server;
}

test('every name under a domain shares its one value, which is set and cleared', async () => {
  const { origin, requests } = await standIn('OK');
  const provider = duckDns('hunter2', origin);
  expect(provider.holderOf!(RECORD.name)).toBe('me.duckdns.org');
  await provider.add(RECORD);
  await provider.remove(RECORD);
  await provider.remove({ ...RECORD, name: 'left.by.another.test' });
  const query = '/?domains=me&token=hunter2&txt=answer';
  expect(requests.map(({ url }) => url)).toEqual([query, `${query}&clear=true`]);
});

test.each([
  ['Check the token, and that me.duckdns.org', 'KO'],
  ['status 502', ({ url }, response) => response.writeHead(502).end(`No way to ${url}`)],
  ['status 302', ({ url }, response) => response.writeHead(302, { location: url }).end()],
  ['could not be reached', ({ socket }) => socket.destroy()],
  ['more than 256 kB', 'OK'.repeat(200_000)],
])('a failure says "%s", and never the token', async (cause, answer) => {
  const error = await duckDns('hunter2', (await standIn(answer)).origin)
    .add(RECORD)
    .catch((error) => error);
  expect(error.message).toContain(cause);
  expect(inspect(error, { depth: null })).not.toContain('hunter2');
});
