// Let's Encrypt's test CA and its DNS server, on loopback.
import { execFileSync, spawn } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { get } from 'node:https';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePort } from './mullion';

/** A DNS hook for the test server, whose address is its first argument. It notes each call in the file named second. */
const HOOK = `
const [api, calls, action, host, value] = process.argv.slice(2);
require('node:fs').appendFileSync(calls, action + ' ' + host + '\\n');
fetch(api + (action === 'present' ? '/set-txt' : '/clear-txt'), { method: 'POST', body: JSON.stringify({ host, value }) });
`;

async function runServer(command: string, args: string[], port: number) {
  const env = { ...process.env, PEBBLE_VA_NOSLEEP: '1', PEBBLE_WFE_NONCEREJECT: '0', PEBBLE_AUTHZREUSE: '0' };
  const child = spawn(command, args, { env, stdio: 'ignore' });
  await once(child, 'spawn');
  const exited = once(child, 'exit');
  for (let isUp = false; !isUp; await sleep(25)) {
    if (child.exitCode !== null) throw new Error(`${command} did not start.`);
    const socket = connect(port, '127.0.0.1');
    isUp = await once(socket, 'connect').then(Boolean, () => false);
    socket.destroy();
  }
  return () => (child.kill('SIGKILL'), exited);
}

/** A resolver that keeps each answer for a while, as Let's Encrypt's do. A DNS message starts with its two-byte id. */
async function runCache(upstreamPort: number, keepMs: number) {
  const kept = new Map<string, { answer: Buffer; until: number }>();
  async function lookUp(query: Buffer): Promise<Buffer> {
    const question = query.toString('hex', 2);
    const known = kept.get(question);
    if (known && known.until > performance.now()) return known.answer;
    const upstream = createSocket('udp4').unref();
    upstream.send(query, upstreamPort, '127.0.0.1');
    const [answer] = (await once(upstream, 'message')) as [Buffer];
    upstream.close();
    kept.set(question, { answer, until: performance.now() + keepMs });
    return answer;
  }
  const socket = createSocket('udp4', (query, { port, address }) => {
    void lookUp(query).then((answer) => socket.send([query.subarray(0, 2), answer.subarray(2)], port, address));
  });
  await once(socket.bind(0, '127.0.0.1'), 'listening');
  return socket;
}

interface PebbleOptions {
  httpPort: number;
  /** A certificate's, in seconds. */
  lifetime?: number;
  /** How long the CA keeps an answer from DNS. */
  cacheMs?: number;
  /** A name server for the CA to ask in place of the test one. */
  nameServer?: string;
  /** HMAC keys by their IDs. With these, the CA requires an external account. */
  externalAccounts?: Record<string, string>;
}

/** Every name resolves to 127.0.0.1, where HTTP-01 calls `httpPort`. */
export async function launchPebble(options: PebbleOptions) {
  const { httpPort, lifetime = 3600, cacheMs = 0, nameServer, externalAccounts } = options;
  const folder = mkdtempSync(join(tmpdir(), 'pebble-'));
  const file = (name: string) => join(folder, name);
  const [port, rootPort, dnsPort, apiPort] = await Promise.all([freePort(), freePort(), freePort(), freePort()]);
  const [resolver, api] = [`127.0.0.1:${dnsPort}`, `127.0.0.1:${apiPort}`];
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key.pem -out cert.pem';
  const subject = '-subj /CN=pebble -addext subjectAltName=IP:127.0.0.1';
  execFileSync('openssl', `${request} ${subject}`.split(' '), { cwd: folder, stdio: 'ignore' });
  const pebble = {
    listenAddress: `127.0.0.1:${port}`,
    managementListenAddress: `127.0.0.1:${rootPort}`,
    certificate: file('cert.pem'),
    privateKey: file('key.pem'),
    httpPort,
    certificateValidityPeriod: lifetime,
    domainBlocklist: ['blocked.test'],
    externalAccountBindingRequired: Boolean(externalAccounts),
    externalAccountMACKeys: externalAccounts,
  };
  writeFileSync(file('pebble.json'), JSON.stringify({ pebble }));
  writeFileSync(file('hook.cjs'), HOOK);
  writeFileSync(file('calls'), '');
  writeFileSync(file('resolver.cjs'), `require('node:dns').setServers(['${resolver}']);`);
  const unused = ['-http01=', '-https01=', '-tlsalpn01=', '-defaultIPv6='];
  const cache = cacheMs > 0 ? await runCache(dnsPort, cacheMs) : undefined;
  const asked = cache ? `127.0.0.1:${cache.address().port}` : resolver;
  const stops = await Promise.all([
    runServer('pebble-challtestsrv', ['-dns01', resolver, '-management', api, ...unused], apiPort),
    runServer('pebble', ['-config', file('pebble.json'), '-dnsserver', nameServer ?? asked], port),
  ]);

  return {
    directory: `https://127.0.0.1:${port}/dir`,
    /** The certificate of the CA's own API. */
    trustFile: file('cert.pem'),
    keyFile: file('key.pem'),
    /** For a Mullion that is to trust that API, and to look names up where the CA does. */
    env: { NODE_EXTRA_CA_CERTS: file('cert.pem'), NODE_OPTIONS: `--require ${file('resolver.cjs')}` },
    /** The root of what the CA issues. */
    async root() {
      const asked = get(`https://127.0.0.1:${rootPort}/roots/0`, { ca: readFileSync(file('cert.pem')) });
      return text((await once(asked, 'response'))[0]);
    },
    /** Where every name resolves. Empty for nowhere. */
    resolveTo: (ip: string) =>
      fetch(`http://${api}/set-default-ipv4`, { method: 'POST', body: JSON.stringify({ ip }) }),
    /** A value for `server.tls.dns`. */
    dns: {
      provider: 'hook',
      command: [process.execPath, file('hook.cjs'), `http://${api}`, file('calls')],
      resolvers: [resolver],
      cache_wait: `${cacheMs / 1000}s`,
    },
    hookCalls: () => readFileSync(file('calls'), 'utf8').split('\n').filter(Boolean),
    /** Makes look-ups of the name fail. */
    breakName: (host: string) =>
      fetch(`http://${api}/set-servfail`, { method: 'POST', body: JSON.stringify({ host }) }),
    async stop() {
      await Promise.all(stops.map((stop) => stop()));
      cache?.close();
      rmSync(folder, { recursive: true });
    },
  };
}
