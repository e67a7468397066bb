import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { authSettings } from '../config/settings/auth';
import { readForwardAuth } from './forward-auth';

const manual = readFileSync('docs/identity-providers.md', 'utf8');
const tailscale = authSettings.parse(parse(/### Tailscale.*?```yaml\n(.*?)```/s.exec(manual)![1]!).auth);
const viaTailscale = (login: string, more = {}) =>
  readForwardAuth(tailscale, { 'tailscale-user-login': login, ...more }, { peer: '127.0.0.1' });

test("the manual's Tailscale settings name an admin by login, and read no header that a visitor can set", () => {
  expect(viaTailscale('ada@example.com')).toMatchObject({ role: 'admin' });
  const own = { 'remote-groups': 'ada@example.com', 'remote-email': 'ada@example.com', 'remote-name': 'Ada' };
  expect(JSON.stringify(viaTailscale('ben@example.com', own))).not.toMatch(/ada|admin/i);
  expect(viaTailscale('ben|ada@example.com')).toMatchObject({ role: 'user', groups: ['ben|ada@example.com'] });
});

test.each([
  ['=?utf-8?q?Zo=C3=AB_K=5F=3F?=', 'Zoë K_?'],
  ['=?utf-8?q?=E5=B1=B1?= =?utf-8?q?=E7=94=B0?=', '山田'],
  ['=?utf-8?q?a=0D=0Ab?=', 'a  b'],
  ['Plain_name =41', 'Plain_name =41'],
])('Tailscale’s name %s is %s', (sent, display_name) => {
  expect(viaTailscale('ben@example.com', { 'tailscale-user-name': sent })).toMatchObject({ display_name });
});

test('a name from another proxy is never decoded into someone else’s', () => {
  const auth = authSettings.parse({ method: 'forward_auth', trusted_proxies: ['127.0.0.1'] });
  const username = '=?utf-8?q?ada?=';
  expect(readForwardAuth(auth, { 'remote-user': username }, { peer: '127.0.0.1' })).toMatchObject({ username });
});
