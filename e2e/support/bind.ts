// A real BIND on loopback, with zones that take signed updates.
import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { Resolver } from 'node:dns/promises';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { TSIG_ALGORITHMS } from '../../lib/config/dashboard/dns-providers';
import { findProgram } from '../../scripts/lib/system-packages.js';
import { freePort } from './ports';

const APEX = ['$TTL 0', '@ SOA ns.test. admin.test. 1 60 60 60 0', '@ NS ns.test.'];

interface Zone {
  /** Lines of a zone file. */
  records?: string[];
  /** No key may change it. */
  isLocked?: boolean;
}

/** It has a key for each algorithm, named as in `sha256-key`, all with one secret. */
export async function launchBind(zones: Record<string, Zone>) {
  const folder = mkdtempSync(join(tmpdir(), 'bind-'));
  const port = await freePort();
  const secret = randomBytes(32).toString('base64');
  const keyFor = (algorithm: string) => `${algorithm.replace('hmac-', '')}-key`;
  const grants = TSIG_ALGORITHMS.map((algorithm) => `grant ${keyFor(algorithm)} zonesub TXT;`).join(' ');
  function zone(name: string, records: string[], rules: string): string {
    writeFileSync(join(folder, `zone-${name}`), [...APEX, ...records, ''].join('\n'));
    return `zone "${name}" { type primary; file "zone-${name}"; ${rules} };`;
  }
  const config = [
    // Recursion lets it follow a CNAME from one of its zones to another, as a CA's resolver does.
    `options { directory "${folder}"; pid-file none; session-keyfile none; listen-on port ${port} { 127.0.0.1; };`,
    'listen-on-v6 { none; }; recursion yes; dnssec-validation no; notify no; }; controls { };',
    ...TSIG_ALGORITHMS.map((algorithm) => `key ${keyFor(algorithm)} { algorithm ${algorithm}; secret "${secret}"; };`),
    // With a root of its own, it refuses every other name and asks nobody.
    zone('.', ['ns.test. A 127.0.0.1'], 'allow-query { none; };'),
    ...Object.entries(zones).map(([name, { records = [], isLocked }]) =>
      zone(name, records, isLocked ? '' : `update-policy { ${grants} };`),
    ),
  ];
  writeFileSync(join(folder, 'named.conf'), config.join('\n'));

  const child = spawn(findProgram('named') ?? 'named', ['-g', '-n', '1', '-c', join(folder, 'named.conf')]);
  const exited = once(child, 'exit');
  let log = '';
  await new Promise((resolve, reject) => {
    child.stderr.on('data', (text) => / running$/m.test((log += text)) && resolve(undefined));
    exited.then(() => reject(new Error(`named did not start:\n${log}`)), reject);
  });
  const server = `127.0.0.1:${port}`;
  const resolver = new Resolver();
  resolver.setServers([server]);

  return {
    server,
    secret,
    log: () => log,
    /** A value for `server.tls.dns`. */
    dns: {
      provider: 'rfc2136',
      server,
      tsig_key_name: 'sha256-key',
      tsig_secret: secret,
      resolvers: [server],
      cache_wait: '0s',
    },
    textsAt: async (name: string) => (await resolver.resolveTxt(name).catch(() => [])).flat().sort(),
    async stop() {
      child.kill('SIGKILL');
      await exited;
      rmSync(folder, { recursive: true });
    },
  };
}
