import { expect, test } from 'vitest';
import { appSchema } from '../config';
import { check, isChecked } from './check';
import { serve } from '@/test-support/server';

const appWith = (fields: object) => appSchema.parse({ name: 'A', health_check: true, ...fields });

test.each([
  [200, [], 'up'],
  [302, [], 'up'],
  [401, [], 'up'],
  [403, [], 'up'],
  [404, [], 'down'],
  [503, [], 'down'],
  [409, 409, 'up'],
  [204, '200-299, 418', 'up'],
  [401, ['200-299'], 'down'],
])('status %i with the codes %j is %s, after one GET', async (code, health_codes, status) => {
  const methods: unknown[] = [];
  const url = await serve(({ method }, response) => {
    methods.push(method);
    response.writeHead(code, { location: '/' }).write('a body without end');
    response.flushHeaders();
  });
  expect(await check(appWith({ url, health_codes }), 5000)).toMatchObject({ status, http_status: code });
  expect(methods).toEqual(['GET']);
});

test.each([99, 600, 200.5, '2xx', '299-200', '200-', true])('%j is refused as a status', (code) => {
  expect(() => appWith({ url: 'nas', health_codes: [code] })).toThrow('must be a status such as 200');
});

test("secrets go only to the app's own origin", async () => {
  const seen: unknown[] = [];
  const listen = (name: string) =>
    serve(({ url, headers }, response) => {
      seen.push([name, url, headers['x-key'], headers.authorization]);
      response.end();
    });
  const [own, other] = [await listen('own'), await listen('other')];
  const app = { url: own.replace('//', '//me:pw@'), proxy_headers: { 'X-Key': 'k' } };
  const lookalike = other.replace('http:', '');
  for (const health_url of ['/ping?a', lookalike, other]) await check(appWith({ ...app, health_url }), 5000);
  await check(appWith({ ...app, proxy: true, proxy_mode: 'prefix' }), 5000);
  expect(seen).toEqual([
    ['own', '/ping?a', 'k', 'Basic bWU6cHc='],
    ['own', lookalike, 'k', 'Basic bWU6cHc='],
    ['other', '/', undefined, undefined],
    ['own', '/proxy/a/', 'k', 'Basic bWU6cHc='],
  ]);
});

test('a failure has a cause without hosts, and a detail with them', async () => {
  expect(await check(appWith({ url: await serve(() => {}) }), 20)).toEqual({
    status: 'down',
    cause: 'It did not answer in time.',
    detail: expect.stringContaining('127.0.0.1'),
  });
  expect((await check(appWith({ url: '${NOT_SET_ANYWHERE}' }), 20)).detail).toContain('environment variable');
});

test.each([
  [{}, true],
  [{ enabled: false }, false],
  [{ health_check: false }, false],
  [{ open_mode: 'http_action' }, false],
  [{ open_mode: 'http_action', health_url: '/reboot/?a' }, false],
  [{ open_mode: 'http_action', health_url: 'NAS:80/reboot' }, false],
  [{ open_mode: 'http_action', health_url: '/ping' }, true],
])('whether %j is checked: %s', (fields, expected) => {
  expect(isChecked(appWith({ url: 'nas/reboot', ...fields }))).toBe(expected);
});
