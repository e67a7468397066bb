import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { appSchema } from '../config';
import { diagnose, propose } from '.';
import { nameInTitle } from './page';

const clientAt = (origin) => ({
  origin,
  host: new URL(origin).host,
  scheme: origin.split(':')[0],
  address: '127.0.0.1',
});
const [SECURE, PLAIN] = [clientAt('https://dash.test'), clientAt('http://dash.test')];

async function serve(handler) {
  const server = createServer(handler).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${server.address().port}`;
}

const answering =
  (headers, body = '', status = 200) =>
  (_, response) =>
    response.writeHead(status, headers).end(body);
const fixesFor = async (fields, client = SECURE) =>
  Object.fromEntries(
    (await diagnose(appSchema.parse({ name: 'App', ...fields }), client)).map(({ problem, fix }) => [
      problem,
      fix?.changes,
    ]),
  );

test('a sound app has no findings, even if it redirects until its cookie comes back', async () => {
  const url = await serve(({ headers }, response) =>
    response.writeHead(headers.cookie ? 200 : 302, { location: '/', 'set-cookie': 'a=1' }).end(),
  );
  expect(await fixesFor({ url, proxy: true })).toEqual({});
});

test('what the proxy would cure', async () => {
  const url = await serve(answering({ 'x-frame-options': 'DENY', 'set-cookie': 'a=1; SameSite=Lax' }));
  const on = { proxy: true };
  expect(await fixesFor({ url })).toEqual({ framing: on, 'mixed-content': on, cookies: on, 'server-only-address': on });
});

test('a policy that names the dashboard outranks X-Frame-Options', async () => {
  const url = await serve(
    answering({ 'x-frame-options': 'DENY', 'content-security-policy': 'frame-ancestors https://dash.test' }),
  );
  expect(await fixesFor({ url })).not.toHaveProperty('framing');
});

test('a wrong scheme, and a closed port', async () => {
  const url = await serve(answering({}));
  expect(await fixesFor({ url: url.replace('http', 'https'), proxy: true })).toEqual({ unreachable: { url } });
  expect(await fixesFor({ url: 'http://127.0.0.1:1', proxy: true })).toEqual({ unreachable: undefined });
});

test('an app that rejects forwarded headers', async () => {
  const url = await serve(({ headers }, response) => response.writeHead(headers['x-forwarded-for'] ? 400 : 200).end());
  expect(await fixesFor({ url, proxy: true })).toEqual({ 'forwarded-headers': { forwarded_headers: false } });
  expect((await propose(url, SECURE)).settings).toEqual({ forwarded_headers: false });
});

test('a redirect to another site is reported, and not followed', async () => {
  let wasContacted = false;
  const other = (await serve((_, response) => response.end(() => (wasContacted = true)))).replace(
    '127.0.0.1',
    'localhost',
  );
  const url = await serve(answering({ location: `${other}/auth` }, '', 302));
  expect([await fixesFor({ url, proxy: true }), wasContacted]).toEqual([
    { 'off-site': { open_mode: 'new_tab' } },
    false,
  ]);
});

test('an app whose base URL is the prefix', async () => {
  const url = await serve(({ url }, response) =>
    response.writeHead(url === '/' ? 302 : 200, { location: '/proxy/app/' }).end(),
  );
  expect(await fixesFor({ url, proxy: true })).toEqual({ 'base-url': { url: `${url}/proxy/app/` } });
  expect(await fixesFor({ url: `${url}/proxy/app/`, proxy: true })).toEqual({});
});

test('Web Crypto matters only on a plain-HTTP dashboard', async () => {
  const url = await serve(({ url }, response) =>
    response.end(url === '/' ? '<script src="a.js"></script>' : 'crypto.subtle.digest()'),
  );
  expect([await fixesFor({ url, proxy: true }, PLAIN), await fixesFor({ url, proxy: true })]).toStrictEqual([
    { 'secure-context': undefined },
    {},
  ]);
});

test('an address as typed gives a name, an icon and the proxy', async () => {
  const url = await serve(answering({}, '<title>Sign in | Seed Shelf</title>'));
  expect(await propose(` HTTPS://${new URL(url).host} `, SECURE)).toMatchObject({
    url,
    name: 'Seed Shelf',
    icon: { type: 'favicon' },
    proxy: true,
  });
});

test.each([
  ['Login - Sonarr', 'Sonarr'],
  ['Pi-hole', 'Pi-hole'],
  ['(3) Inbox', 'Inbox'],
  ['[12] Inbox', 'Inbox'],
  ['Inbox (3)', 'Inbox'],
  ['(99+) Chat', 'Chat'],
  ['(1.2k) Feeds', 'Feeds'],
  ['Feeds (1,204 unread)', 'Feeds'],
  ['• Chat', 'Chat'],
  ['Chat [2] | Home', 'Chat'],
  ['(3) Login', undefined],
  ['(3)', undefined],
  ['Photos (2024)', 'Photos (2024)'],
  ['Router (10.0.0.1)', 'Router (10.0.0.1)'],
  ['Wiki (staging)', 'Wiki (staging)'],
  ['printf(3)', 'printf(3)'],
  ['404 Not Found', undefined],
  ['{{ title }}', undefined],
])('the name in %j', (title, name) => expect(nameInTitle(title)).toBe(name));
