import { expect, test } from 'vitest';
import { publicSettings } from '../../../config';
import { dnsSettings } from '../../../config/settings/dns';
import { openTestStore } from '@/test-support/store';
import { hook } from './hook';

const RECORD = { name: '_acme-challenge.a.test', value: 'v' };
const add = (command: string[], command_timeout = '20s') => hook({ command, command_timeout }).add(RECORD);

test('arguments arrive as written, and a failure shows what the hook said', async () => {
  const script = 'console.error(process.argv.slice(1).join("|")); process.exitCode = 3';
  await expect(add([process.execPath, '-e', script, '$(echo x); *'])).rejects.toThrow(
    'The DNS hook ended with status 3. $(echo x); *|present|_acme-challenge.a.test.|v',
  );
});

test('a hook that hangs or is missing says so', async () => {
  await expect(add(['sh', '-c', 'sleep 60'], '50ms')).rejects.toThrow('did not finish within 50ms');
  await expect(add(['/nowhere/hook'])).rejects.toThrow('could not be run (ENOENT)');
});

test('only the config file sets the command', async () => {
  const { store, apply } = await openTestStore();
  const tls = (command: string[], email?: string) => ({
    server: { tls: { email, dns: { provider: 'hook', command } } },
  });
  await expect(store.updateSettings(tls(['/bin/true']))).rejects.toThrow('config file only');
  await apply(tls(['/bin/true']));
  await expect(store.updateSettings(tls(['/bin/true', 'more']))).rejects.toThrow('config file only');
  await store.updateSettings(tls(['/bin/true'], 'me@example.com'));
  expect(store.snapshot.settings.server.tls).toMatchObject({
    email: 'me@example.com',
    dns: { command: ['/bin/true'] },
  });
});

test('the token is masked, and survives a save of the mask', async () => {
  const { store } = await openTestStore();
  await store.updateSettings({ server: { tls: { dns: { provider: 'cloudflare', token: 'hunter2' } } } });
  const { server } = publicSettings(store.snapshot.settings);
  expect(JSON.stringify(server)).not.toContain('hunter2');
  expect((await store.updateSettings({ server })).server.tls.dns?.token).toBe('hunter2');
});

test('a resolver is an IP address', () => {
  const isTaken = (resolvers: string) => dnsSettings.safeParse({ provider: 'cloudflare', resolvers }).success;
  const good = ['192.0.2.1', '192.0.2.1:5353', '2001:db8::1', '[2001:db8::1]:53'];
  expect([...good, 'dns.test', '192.0.2.1:0', '192.0.2', '[x]:53'].filter(isTaken)).toEqual(good);
});
