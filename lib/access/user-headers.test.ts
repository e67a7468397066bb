import { expect, test } from 'vitest';
import { authSettings } from '../config/settings/auth';
import { isUnvouchedIdentity } from './user-headers';

const NAMES = ['remote-user', 'remote-email', 'remote-groups', 'remote-name'];

test.each([
  ['none', 'open', 'trusted', NAMES],
  ['none', 'open', 'unknown', []],
  ['none', 'open', 'none', []],
  ['builtin', 'session', 'none', []],
  ['forward_auth', 'forward_auth', 'trusted', NAMES],
  ['forward_auth', 'network', 'trusted', []],
])('under %s, for a caller by %s whose proxy is %s, apps get %j', (method, via, relay, passed) => {
  const auth = authSettings.parse({ method, trusted_proxies: ['127.0.0.1'] });
  const exchange = { identity: { via }, client: { relay } };
  const sent = [...NAMES, 'remote_user'];
  expect(sent.filter((name) => !isUnvouchedIdentity(name, exchange, auth))).toEqual(passed);
});
