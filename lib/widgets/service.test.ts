import { expect, onTestFinished, test, vi } from 'vitest';
import { serve } from '@/test-support/server';
import { caseOf } from '@/test-support/widgets/cases';
import { denial, KEY, play, Raw, readerOf, stage, widgetOf } from '@/test-support/widgets/stand-in';

const SESSIONS = ['qbittorrent 4', 'qbittorrent 5.2', 'transmission 4.0', 'deluge', 'pihole', 'adguard', 'frigate'];

test.each(SESSIONS)('%s signs in again when its session has ended', async (name) => {
  const { read, state } = await stage(caseOf(name));
  await read();
  state.sessions.clear();
  expect(await read()).toMatchObject({ error: undefined, figures: caseOf(name).figures });
  expect(state.sessions.size).toBe(1);
});

test.each(SESSIONS)('%s costs one failed sign-in when its password is changed', async (name) => {
  const { read, state } = await stage(caseOf(name));
  await read();
  state.sessions.clear();
  const isSignIn = (text: string) => name.startsWith('transmission') || text.includes('s3cret');
  state.tamper = (answer, { body }) => (isSignIn(JSON.stringify(body)) ? denial(401) : answer);
  expect((await read()).refused).toBe(true);
  expect(state.denials).toBe(1);
});

test.each(SESSIONS)('%s takes a dropped connection for no refusal', async (name) => {
  const { read } = readerOf(await serve(({ socket }) => socket.destroy()), widgetOf(caseOf(name)));
  expect(await read()).toMatchObject({ error: expect.any(String), refused: undefined });
});

test('with no password, qBittorrent is not sent an empty sign-in', async () => {
  const { read, state } = await stage({ ...caseOf('qbittorrent 4'), widget: {} });
  expect((await read()).refused).toBe(true);
  expect([state.denials, state.asked.length]).toEqual([0, 1]);
});

test('a ban by qBittorrent is named', async () => {
  const { read, state } = await stage(caseOf('qbittorrent 4'));
  state.tamper = () => new Raw(403);
  expect(await read()).toMatchObject({ refused: true, error: expect.stringContaining('banned') });
});

test('Pi-hole gets its seat back, and having none left is no refusal', async () => {
  const { read, state, reader } = await stage(caseOf('pihole'));
  await read();
  await reader.close();
  expect(state.sessions.size).toBe(0);
  for (let seat = 0; seat < 16; seat++) state.sessions.add(`${seat}`);
  expect(await read()).toMatchObject({ error: expect.stringContaining('no free session'), refused: undefined });
});

test.each([
  [['only'], undefined],
  [['one', 'other'], expect.stringContaining('Connection Manager')],
])('a detached Deluge with the daemons %j', async (hosts, error) => {
  const { read, state } = await stage(caseOf('deluge'));
  let attached: unknown;
  state.tamper = (answer, { body: { method, params } }) => {
    if (method === 'web.get_hosts') return new Raw(200, { result: hosts.map((id) => [id, '127.0.0.1', 58846, 'ada']) });
    if (method === 'web.connect') return new Raw(200, { result: (attached = params) });
    return method === 'web.update_ui' && !attached ? new Raw(200, { result: { connected: false } }) : answer;
  };
  expect((await read()).error).toEqual(error);
  expect(attached).toEqual(error ? undefined : hosts);
});

test.each([
  ['proxmox', { data: [] }, 'PVEAuditor'],
  ['proxmox', { data: [{ type: 'node', status: 'online' }] }, 'PVEAuditor'],
  ['portainer', [], 'no Docker environment'],
  ['uptimekuma by a status page', { heartbeatList: {}, uptimeList: {} }, 'no status page'],
  ['uptimekuma', '<html>Sign in</html>', 'no metrics'],
])('%s does not show %j as zeros', async (name, body, words) => {
  const { read, state } = await stage(caseOf(name));
  state.tamper = () => new Raw(200, body);
  expect(await read()).toMatchObject({ fields: [], error: expect.stringContaining(words), refused: undefined });
});

function stopClock() {
  vi.useFakeTimers({ toFake: ['performance'] });
  onTestFinished(() => void vi.useRealTimers());
}

test('Syncthing’s speeds come from its totals, and a restart gives none', async () => {
  stopClock();
  const { read, state } = await stage(caseOf('syncthing'));
  async function speedsAt(inBytesTotal: number) {
    vi.advanceTimersByTime(10_000);
    state.tamper = () => new Raw(200, { total: { inBytesTotal, outBytesTotal: 100 } });
    const { Down, Up } = (await read()).figures;
    return [Down, Up];
  }
  await read();
  expect([await speedsAt(25_000), await speedsAt(10)]).toEqual([
    [2000, 0],
    [null, 0],
  ]);
});

test('a costly answer is kept for a while, and the version that answered is asked first', async () => {
  stopClock();
  const { read, state } = await stage(caseOf('glances 3'));
  async function pathsAfter(ms: number) {
    vi.advanceTimersByTime(ms);
    state.asked.length = 0;
    expect((await read()).figures).toEqual(caseOf('glances 3').figures);
    return state.asked.map(({ path }) => path);
  }
  await read();
  expect(await pathsAfter(5000)).toEqual(['/api/3/quicklook', '/api/3/load']);
  expect(await pathsAfter(60_000)).toEqual(['/api/3/quicklook', '/api/3/load', '/api/3/fs']);
});

const PREFIX = { proxy: true, proxy_mode: 'prefix' };

test.each([
  ['/', PREFIX, '/proxy/app', '/activity/queue'],
  ['/proxy/app/', PREFIX, '/proxy/app', '/activity/queue'],
  ['/', { ...PREFIX, proxy: false }, '', '/activity/queue'],
  ['/sonarr/', {}, '/sonarr', '/sonarr/activity/queue'],
])('an app at %s with %j is asked under "%s"', async (path, settings, folder, page) => {
  const origin = await serve(play(caseOf('sonarr'), folder).listener);
  const { fields } = await readerOf(origin + path, { type: 'sonarr', ...KEY }, settings).read();
  expect(fields[0]).toMatchObject({ value: 3, page });
});

test.each([
  ['/classic/flags', '/classic/targets'],
  ['/-/healthy', '/targets'],
])('a Prometheus that has %s is opened at %s', async (path, page) => {
  const played = caseOf('prometheus');
  const { read } = await stage({ ...played, answers: { ...played.answers, [path]: 'Here' } });
  expect((await read()).fields[0]?.page).toBe(page);
});
