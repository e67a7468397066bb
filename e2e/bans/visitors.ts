import type { Mullion } from '../support/mullion';
import { OWNED } from '../support/sign-in';

/** Example addresses are only ever named, in the header of this proxy. */
export const behindProxy = (bans: object) => ({ ...OWNED, trusted_proxies: ['127.0.0.1'], bans });

export const guessFrom = (mullion: Mullion, address: string, headers = {}) =>
  mullion.api(
    'POST',
    '/api/auth/password',
    { username: address, password: 'wrong' },
    { 'x-forwarded-for': address, ...headers },
  );

export const statusesAt = (mullion: Mullion, ...addresses: string[]) =>
  Promise.all(
    addresses.map(
      async (address) => (await mullion.api('GET', '/healthz', undefined, { 'x-forwarded-for': address })).status,
    ),
  );
