// One Mullion for each worker, on which tests add sites of their own.
import { chmodSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:https';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test as base } from '../support';
import { freePort, launchMullion } from '../support/mullion';
import { account, PASSWORD, sessionOf } from '../support/sign-in';
import { ask, type Options } from '../support/wire';

export { expect };

/** Connections from here must begin with a PROXY header. */
export const RELAY = '127.0.2.2';
export const HOME = '127.0.1.9';

async function launchYard() {
  const local = mkdtempSync(join(tmpdir(), 'mullion-local-'));
  chmodSync(local, 0o755);
  const ports = { https: await freePort(), http: await freePort(), outside: await freePort() };
  const mullion = await launchMullion(
    (port) => ({
      health: { enabled: false, interval: '1s' },
      auth: { method: 'builtin', users: [account('root', 'admin'), account('kid')] },
      server: {
        public_url: `http://dash.test:${port}`,
        tls: { domain: 'secure.test', issuer: 'internal' },
        gateway_listen: `127.0.0.1:${ports.https}`,
        gateway_http_listen: `127.0.0.1:${ports.http}`,
        outside_listen: `127.0.0.1:${ports.outside}`,
        proxy_protocol_from: [RELAY],
        local_paths: [local],
      },
    }),
    { dataFolder: join(local, 'data') },
  );
  const sessions = { root: await sessionOf(mullion.origin, 'root'), kid: await sessionOf(mullion.origin, 'kid') };
  const tryApi = (method: string, path: string, body?: object) => mullion.api(method, path, body, sessions.root);
  async function api(method: string, path: string, body?: object) {
    const answer = await tryApi(method, path, body);
    expect(answer.status, `${method} ${path}: ${JSON.stringify(answer.body)}`).toBeLessThan(300);
    return answer.body;
  }
  const ca = readFileSync(join(mullion.dataFolder, 'ca/root.crt'));
  let count = 0;

  return {
    ...{ mullion, local, ports, sessions, api, tryApi, ca },
    /** An admin's proof lasts five minutes, and a worker longer. */
    prove: () => api('POST', '/api/account/proof', { password: PASSWORD }),

    /** A new folder under `local_paths`. Files that begin with `#!` are executable. */
    folderWith(files: Record<string, string | Buffer> = {}): string {
      const folder = join(local, `f${++count}`);
      mkdirSync(folder);
      for (const [name, content] of Object.entries(files)) {
        mkdirSync(dirname(join(folder, name)), { recursive: true });
        writeFileSync(join(folder, name), content, { mode: String(content).startsWith('#!') ? 0o755 : 0o644 });
      }
      return folder;
    },

    async site(fields: object) {
      const { domain } = await api('POST', '/api/sites', { domain: `s${++count}.test`, tls: 'none', ...fields });
      // Answers once the certificates are there.
      await api('GET', '/api/certificates');
      const host = `${domain}:${ports.http}`;
      const visit = (path: string, { headers, ...options }: Options = {}) =>
        ask(ports.http, path, { ...options, headers: { host, ...headers } });
      return {
        ...{ domain, origin: `http://${host}`, ask: visit },
        statusesOf: (paths: string[], options?: Options) =>
          Promise.all(paths.map(async (path) => (await visit(path, options)).status)),
        askSecurely: (port: number, options: object = {}) =>
          new Promise<{ status?: number; text: string }>((resolve, reject) =>
            request(
              {
                host: '127.0.0.1',
                port,
                servername: domain,
                ca,
                agent: false,
                ...options,
                headers: { host: `${domain}:${port}`, ...options.headers },
              },
              (response) =>
                void text(response).then((body) => resolve({ status: response.statusCode, text: body }), reject),
            )
              .on('error', reject)
              .end(),
          ),
        change: (changes: object) => api('PATCH', `/api/sites/${domain}`, changes),
        backends: async () => (await api('GET', '/api/gateway')).sites.find((each) => each.domain === domain).backends,
      };
    },
  };
}

export const test = base.extend<object, { yard: Awaited<ReturnType<typeof launchYard>> }>({
  yard: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const yard = await launchYard();
      await use(yard);
      await yard.mullion.dispose();
      rmSync(yard.local, { recursive: true });
    },
    { scope: 'worker' },
  ],
});
