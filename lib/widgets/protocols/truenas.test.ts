import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:https';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocketServer } from 'ws';
import { serve } from '@/test-support/server';
import { byHeader, KEY, play, readerOf, SECRET } from '@/test-support/widgets/stand-in';

const request = 'req -x509 -newkey ed25519 -nodes -subj /CN=nas -keyout - -out -';
const pem = execFileSync('openssl', request.split(' '), { stdio: 'pipe' });

const system = { loadavg: [0.5, 0.4, 0.3] };
const pools = [
  { name: 'tank', status: 'ONLINE', healthy: true, size: 1000, allocated: 250 },
  { name: 'old', status: 'OFFLINE', healthy: false, size: null, allocated: null },
];
const alerts = [
  { level: 'CRITICAL', dismissed: false },
  { level: 'WARNING', dismissed: true },
  { level: 'INFO', dismissed: false },
];
const FIGURES = { Used: 25, 'Bad pools': 1, Alerts: 1, Load: 0.5 };

async function startTrueNas(version: 24 | 25 | 27, widget = {}, proxy_skip_tls_verify = true) {
  const rest = play({
    gate: (asked, sessions) =>
      asked.path !== '/api/current' && byHeader('authorization', `Bearer ${SECRET}`)(asked, sessions),
    answers: { '/api/v2.0/system/info': system, '/api/v2.0/pool': pools, '/api/v2.0/alert/list': alerts },
  });
  const server = createServer({ key: pem, cert: pem }, rest.listener);
  const state = { signIns: 0, isBusy: false, signedIn: new Set<unknown>(), rest: rest.state };
  const sockets = version > 24 ? new WebSocketServer({ server, path: '/api/current' }) : undefined;

  function answer(socket: unknown, method: string, [given]) {
    if (!method.startsWith('auth.')) {
      if (!state.signedIn.has(socket)) return { error: { code: -32001, data: { errname: 'ENOTAUTHENTICATED' } } };
      return { result: { 'system.info': system, 'pool.query': pools, 'alert.list': alerts }[method] };
    }
    const isOldWay = method === 'auth.login_with_api_key';
    if (isOldWay && version === 27) return { error: { code: -32601 } };
    if (state.isBusy) return { error: { code: -32001, data: { errname: 'EBUSY' } } };
    state.signIns++;
    const isRight = isOldWay
      ? given === SECRET
      : `${given.mechanism} ${given.username} ${given.api_key}` === `API_KEY_PLAIN ada ${SECRET}`;
    if (isRight) state.signedIn.add(socket);
    return { result: isOldWay ? isRight : { response_type: isRight ? 'SUCCESS' : 'AUTH_ERR' } };
  }
  sockets?.on('connection', (socket) =>
    socket.on('message', (data) => {
      const { id, method, params } = JSON.parse(String(data));
      socket.send(JSON.stringify({ jsonrpc: '2.0', method: 'collection_update', params: {} }));
      socket.send(JSON.stringify({ jsonrpc: '2.0', id, ...answer(socket, method, params) }));
    }),
  );

  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const url = `https://127.0.0.1:${server.address().port}/ui/dashboard`;
  return { state, sockets, ...readerOf(url, { type: 'truenas', ...KEY, ...widget }, { proxy_skip_tls_verify }) };
}

const VERSIONS = [
  [24, {}],
  [25, {}],
  [27, { username: 'ada' }],
] as const;

test.each(VERSIONS)('version %i gives its figures, and is signed in to once', async (version, widget) => {
  const { read, state } = await startTrueNas(version, widget);
  await read();
  const { error, figures, list } = await read();
  expect({ error, figures }).toEqual({ figures: FIGURES });
  expect(list?.items).toEqual([
    { title: 'tank', detail: 'ONLINE', progress: 0.25 },
    { title: 'old', detail: 'OFFLINE' },
  ]);
  expect(state.signIns).toBe(version === 24 ? 0 : 1);
});

test.each(VERSIONS)('version %i refuses a wrong key after one try', async (version, widget) => {
  const { read, state } = await startTrueNas(version, { ...widget, key: 'wrong' });
  expect((await read()).refused).toBe(true);
  expect(state.signIns + state.rest.denials).toBe(1);
});

test('version 27 says that it needs a name', async () => {
  expect((await (await startTrueNas(27)).read()).error).toContain('username');
});

test('a rate limit is no refusal, an ended session is opened again, and closing ends the socket', async () => {
  const { read, state, reader, sockets } = await startTrueNas(25);
  state.isBusy = true;
  expect(await read()).toMatchObject({ error: expect.stringContaining('just now'), refused: undefined });
  state.isBusy = false;
  await read();
  state.signedIn.clear();
  expect(await read()).toMatchObject({ error: expect.stringContaining('ended'), refused: undefined });
  expect(await read()).toMatchObject({ error: undefined, figures: FIGURES });
  await reader.close();
  await expect.poll(() => sockets?.clients.size, { timeout: 10_000 }).toBe(0);
});

test('the key is not sent past a certificate that is not trusted', async () => {
  const { read, state } = await startTrueNas(25, {}, false);
  expect(await read()).toMatchObject({ error: expect.stringContaining('certificate'), refused: undefined });
  expect([state.signIns, state.rest.asked]).toEqual([0, []]);
});

test('nothing is sent over plain http', async () => {
  const { state, listener } = play({ answers: {} });
  const { read } = readerOf(await serve(listener), { type: 'truenas', ...KEY });
  expect((await read()).error).toContain('https');
  expect(state.asked).toEqual([]);
});
