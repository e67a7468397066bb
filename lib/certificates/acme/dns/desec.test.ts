import { json } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { launchBackend } from '../../../../e2e/support/backend';
import { setbackAfter } from '../schedule';
import { desec } from './desec';

const RECORD = { name: '_acme-challenge.app.home.test', value: 'answer' };

/** Follows deSEC's documented domains, record sets and throttling. `pauses` are the next answers' Retry-After. */
async function standIn(sets = new Map(), pauses: string[] = []) {
  const server = await launchBackend(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url!, 'http://stand-in');
    const send = (status, reply, headers = {}) => void response.writeHead(status, headers).end(JSON.stringify(reply));
    if (request.headers.authorization !== 'Token good') return send(401, { detail: 'Invalid token.' });
    if (pauses.length > 0) return send(429, { detail: 'Throttled.' }, { 'retry-after': pauses.shift() });
    if (pathname === '/domains/') {
      return send(
        200,
        searchParams.get('owns_qname')!.endsWith('home.test') ? [{ name: 'home.test', minimum_ttl: 3600 }] : [],
      );
    }
    if (request.method === 'GET') {
      const set = sets.get(/^\/domains\/home\.test\/rrsets\/(.+)\/TXT\/$/.exec(pathname)![1].replace('@', ''));
      return set ? send(200, set) : send(404, { detail: 'Not found.' });
    }
    const [{ subname, ttl, records }] = await json(request);
    const isValid = ttl >= 3600 && !subname.includes('bad') && records.every((text) => /^".*"$/.test(text));
    if (!isValid) return send(400, [{ subname: ['Not allowed.'] }]);
    if (records.length > 0) sets.set(subname, { ttl, records });
    else sets.delete(subname);
    send(200, []);
  });
  onTestFinished(server.stop);
  return server.origin;
}

test('a value is written quoted and with the least TTL, after a throttled try, and removed', async () => {
  const sets = new Map();
  const provider = desec('good', await standIn(sets, ['0', '0']));
  await provider.add(RECORD);
  await provider.add(RECORD);
  expect([...sets]).toEqual([['_acme-challenge.app', { ttl: 3600, records: ['"answer"'] }]]);
  await provider.remove(RECORD);
  await provider.remove(RECORD);
  expect(sets.size).toBe(0);
});

test('other values and their TTL stay, also at the top of a domain', async () => {
  const sets = new Map([['', { ttl: 7200, records: ['"other"'] }]]);
  const provider = desec('good', await standIn(sets));
  await provider.add({ ...RECORD, name: 'home.test' });
  expect(sets.get('')?.records).toEqual(['"other"', '"answer"']);
  await provider.remove({ ...RECORD, name: 'home.test' });
  expect(sets.get('')).toEqual({ ttl: 7200, records: ['"other"'] });
});

test('a long pause puts off the next try, but forbids no manual one', async () => {
  const error = await desec('good', await standIn(undefined, ['7200']))
    .add(RECORD)
    .catch((error) => error);
  const { nextTry, heldUntil } = setbackAfter(error, '');
  expect(error.message).toMatch(/deSEC takes no more requests for \d+ seconds/);
  expect(nextTry).toBeGreaterThan(Date.now() + 7_000_000);
  expect(heldUntil).toBe(0);
});

test.each([
  ['bad', RECORD.name, 'does not accept the token'],
  ['good', '_acme-challenge.elsewhere.test', 'has no domain for _acme-challenge.elsewhere.test'],
  ['good', 'bad.home.test', 'status 400: [{"subname":["Not allowed."]}]'],
])('the token "%s" fails for %s with the cause', async (token, name, cause) => {
  await expect(desec(token, await standIn()).add({ name, value: 'v' })).rejects.toThrow(cause);
});
