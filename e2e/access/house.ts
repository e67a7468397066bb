// A household at a name where passkeys work, for tests that speak to the API.
import { TOTP } from 'otpauth';
import { expect } from '../support';
import { createPasskey } from '../support/authenticator';
import type { Mullion } from '../support/mullion';
import { cookiesSetBy, PASSWORD } from '../support/sign-in';

/** A client that keeps its cookies. `extra` goes with each of its requests. */
export function clientOf({ api, port }: Mullion, extra: Record<string, string> = {}) {
  const home = `http://localhost:${port}`;
  const jar = new Map<string, string>();
  const headers = () => ({ cookie: [...jar.values()].join('; '), ...extra });

  async function send(method: string, path: string, body?: object) {
    const answer = await api(method, path, body, { ...headers(), origin: home, 'sec-fetch-site': 'same-origin' });
    for (const pair of cookiesSetBy(answer).cookie.split('; ')) if (pair) jar.set(pair.split('=')[0], pair);
    return answer;
  }
  async function call(method: string, path: string, body?: object) {
    const answer = await send(method, path, body);
    expect(answer.status, `${method} ${path}: ${JSON.stringify(answer.body)}`).toBeLessThan(300);
    return answer.body;
  }

  const client = {
    ...{ home, headers, send, call },
    statusOf: async (method: string, path: string, body?: object) => (await send(method, path, body)).status,
    async signIn(username: string, password = PASSWORD) {
      await call('POST', '/api/auth/password', { username, password });
      return client;
    },
    async addPasskey(passkey = createPasskey(home)) {
      const options = await call('POST', '/api/account/passkeys/options', { to: 'make' });
      await call('POST', '/api/account/passkeys', { name: 'Key', passkey: passkey.make(options) });
      return passkey;
    },
    /** Gives the recovery codes. */
    async addTotp(): Promise<string[]> {
      const { secret } = await call('POST', '/api/account/totp');
      return (await call('PUT', '/api/account/totp', { code: new TOTP({ secret }).generate() })).recovery_codes;
    },
  };
  return client;
}
