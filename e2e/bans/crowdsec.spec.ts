import { expect, test } from '../support';
import { sessionOf } from '../support/sign-in';
import { prepareEngine } from './engine';
import { behindProxy, statusesAt } from './visitors';

let stopEngine: (() => Promise<void>) | undefined;
test.afterEach(() => stopEngine?.());

test('a real engine’s decisions are enforced, also while it is down', async ({ startMullion }, testInfo) => {
  test.slow();
  const { url, key, cscli, start } = await prepareEngine(testInfo.outputPath('crowdsec'));
  stopEngine = await start();
  await cscli('decisions add --ip 203.0.113.9 --duration 2h');
  await cscli('decisions add --ip 203.0.113.9 --duration 4h');
  await cscli('decisions add --ip 203.0.113.10 --type captcha');
  await cscli('decisions add --range 192.168.1.0/24');

  const crowdsec = { url, key, interval: '1s' };
  const mullion = await startMullion({ auth: behindProxy({ crowdsec, never: ['198.51.100.7'] }) });
  const session = await sessionOf(mullion.origin, 'owner');
  const api = (method: string, path: string, body?: object) => mullion.api(method, path, body, session);
  const save = (changes: object) => api('PATCH', '/api/settings', { auth: { bans: { crowdsec: changes } } });
  const status = async () => (await api('GET', '/api/bans/summary')).body.crowdsec;
  const at = (...addresses: string[]) => expect.poll(() => statusesAt(mullion, ...addresses), { timeout: 20_000 });
  await at('203.0.113.9', '203.0.113.10', '192.168.1.9').toEqual([403, 200, 200]);

  await cscli('decisions add --range 198.51.100.0/25');
  await cscli('decisions add --range 2001:db8::/48');
  await cscli('decisions add --ip 2001:db8:1::1');
  await at('198.51.100.8', '2001:db8:0:5::1', '2001:db8:1::1').toEqual([403, 403, 403]);
  await at('198.51.100.7', '198.51.100.128', '2001:db8:1::2').toEqual([200, 200, 200]);

  await cscli('decisions delete --id 2');
  await expect.poll(status).toMatchObject({ decisions: 5 });
  await at('203.0.113.9').toEqual([403]);
  await cscli('decisions delete --id 1');
  await at('203.0.113.9').toEqual([200]);

  await stopEngine();
  await expect.poll(status).toMatchObject({ decisions: 4, problem: expect.stringContaining('refused') });
  await at('198.51.100.8', '203.0.113.9').toEqual([403, 200]);
  stopEngine = await start();
  await cscli('decisions delete --range 198.51.100.0/25');
  await at('198.51.100.8', '2001:db8:1::1').toEqual([200, 403]);
  await expect.poll(status).toEqual({ decisions: 3, read_at: expect.any(String) });

  const listed = (await api('GET', '/api/settings')).body.auth.bans.crowdsec;
  expect(JSON.stringify([listed, (await api('GET', '/api/config/export')).body, mullion.log()])).not.toContain(key);
  expect((await save({ ...listed, url: mullion.origin })).body.error).toContain('entered for another address');
  await save({ ...listed, key: 'another' });
  await expect.poll(status).toMatchObject({ problem: expect.stringContaining('refused the key') });
});
