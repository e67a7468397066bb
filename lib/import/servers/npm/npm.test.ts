import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createClient } from '@libsql/client';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { planInto, sourceOf } from '../../../../test-support/importing';
import { MAX_ROWS } from '../../../store/offline/foreign-database';

const HOST = 'id integer primary key, is_deleted default 0, domain_names, certificate_id default 0, advanced_config';
const OLDEST = `
  CREATE TABLE \`proxy_host\` (${HOST}, forward_ip default 'nas', forward_port default 80, access_list_id default 0);
  CREATE TABLE \`redirection_host\` (${HOST}, forward_domain_name, preserve_path);
  CREATE TABLE \`dead_host\` (${HOST});
  CREATE TABLE \`stream\` (is_deleted default 0, incoming_port, forward_ip, forwarding_port, tcp_forwarding, udp_forwarding);
  CREATE TABLE \`access_list\` (id integer primary key, is_deleted default 0);
  CREATE TABLE \`access_list_auth\` (access_list_id, username, password);
  CREATE TABLE \`certificate\` (id integer primary key, provider, meta);`;
const NEWEST = `${OLDEST}
  ALTER TABLE proxy_host RENAME forward_ip TO forward_host;
  ALTER TABLE proxy_host ADD forward_scheme default 'http';
  ALTER TABLE proxy_host ADD enabled default 1;
  ALTER TABLE proxy_host ADD locations;
  ALTER TABLE redirection_host ADD forward_scheme default 'auto';
  ALTER TABLE redirection_host ADD forward_http_code default 302;
  ALTER TABLE stream RENAME forward_ip TO forwarding_host;
  ALTER TABLE stream ADD enabled default 1;
  ALTER TABLE access_list ADD satisfy_any default 0;
  ALTER TABLE access_list ADD pass_auth default 1;
  CREATE TABLE \`access_list_client\` (access_list_id, address, directive);`;

let folder: string;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'mullion-npm-'));
  vi.stubEnv('TMPDIR', folder);
});
afterEach(() => {
  vi.unstubAllEnvs();
  const left = readdirSync(folder).filter((name) => !name.startsWith('made'));
  rmSync(folder, { recursive: true });
  expect(left).toEqual([]);
});

async function databaseOf(sql: string): Promise<Buffer> {
  const file = join(folder, 'made.sqlite');
  const client = createClient({ url: `file:${file}` });
  await client.executeMultiple(sql);
  client.close();
  return readFileSync(file);
}

const host = (name: string, more: Record<string, string | number> = {}, table = 'proxy_host') => {
  const row = { domain_names: JSON.stringify([`${name}.test`]), ...more };
  return `INSERT INTO ${table} (${Object.keys(row).join()}) VALUES (${Object.values(row)
    .map((value) => `'${value}'`)
    .join()});`;
};
const plain = { backend_url: ['http://nas'], tls: 'none' };

test('hosts of each kind, and streams', async () => {
  const locations = JSON.stringify([
    { path: '/api/', forward_scheme: 'http', forward_host: 'api/v1/', forward_port: 81 },
  ]);
  const file = await databaseOf(`${NEWEST}
    INSERT INTO certificate VALUES (1, 'letsencrypt', 'made-up'), (2, 'other', 'made-up');
    ${host('a', { domain_names: '["a.test","b.test"]', certificate_id: 1, locations, advanced_config: 'client_max_body_size 1g;' })}
    ${host('off', { enabled: 0, certificate_id: 2 })} ${host('gone', { is_deleted: 1 })}
    ${host('old', { forward_domain_name: 'a.test', preserve_path: 1, certificate_id: 1 }, 'redirection_host')}
    ${host('dead', {}, 'dead_host')}
    INSERT INTO stream VALUES (0, 2222, 'fd00::1', 22, 1, 0, 1), (0, 53, 'nas', 53, 0, 1, 1), (0, 23, 'nas', 23, 1, 0, 0);`);
  const { sites, streams, doubts, leftOut } = await sourceOf(file);
  expect(sites).toEqual([
    {
      domain: 'a.test',
      aliases: ['b.test'],
      backend_url: ['http://nas'],
      tls: 'internal',
      max_body: '1GB',
      paths: [{ path: '/api', backend_url: ['http://api:81/v1'], strip_path: true }],
    },
    { domain: 'old.test', redirect: { to: 'https://a.test', status: 302, keep_path: true }, tls: 'internal' },
    { domain: 'dead.test', respond: 404, tls: 'none' },
    { domain: 'off.test', backend_url: ['http://nas'], tls: 'internal', enabled: false },
  ]);
  expect({ streams, doubts }).toEqual({ streams: [{ listen: ':2222', backend: '[fd00::1]:22' }], doubts: new Map() });
  expect(leftOut.map(({ what }) => what)).toEqual([
    'the uploaded certificate of site "off.test"',
    'UDP of stream on :53',
    'stream on :23',
  ]);
  expect((await planInto({}, file)).writes.map(({ kind }) => kind).sort()).toEqual([
    'settings',
    'site',
    'site',
    'site',
    'site',
  ]);
});

test('access lists, with no user or password', async () => {
  const source = await sourceOf(
    await databaseOf(`${NEWEST}
    INSERT INTO access_list (id, satisfy_any) VALUES (1, 0), (2, 1), (3, 0);
    INSERT INTO access_list_client VALUES (1, '10.0.0.0/25', 'deny'), (1, '10.0.0.0/24', 'allow'), (2, '10.0.0.0/8', 'allow'), (3, '10.0.0.0/8', 'allow');
    INSERT INTO access_list_auth VALUES (2, 'made-up', CAST(x'ff' AS TEXT)), (3, 'made-up', 'made-up');
    ${host('one', { access_list_id: 1 })} ${host('any', { access_list_id: 2 })} ${host('all', { access_list_id: 3 })}`),
  );
  expect(source.sites).toEqual([
    { domain: 'one.test', ...plain, allowed_ips: ['10.0.0.128/25'] },
    { domain: 'any.test', ...plain, require_auth: true, trusted_networks: ['10.0.0.0/8'] },
    { domain: 'all.test', ...plain, require_auth: true, allowed_ips: ['10.0.0.0/8'] },
  ]);
  expect(JSON.stringify(source)).not.toContain('made-up');
});

test('the first schema, in WAL mode', async () => {
  const { sites, streams } = await sourceOf(
    await databaseOf(`${OLDEST}
    INSERT INTO access_list (id) VALUES (1); INSERT INTO access_list_auth VALUES (1, 'a', 'b');
    ${host('a', { access_list_id: 1 })} INSERT INTO stream VALUES (0, 2222, 'nas', 22, 1, 0); PRAGMA journal_mode = WAL;`),
  );
  expect(sites).toEqual([{ domain: 'a.test', ...plain, require_auth: true }]);
  expect(streams).toEqual([{ listen: ':2222', backend: 'nas:22' }]);
});

test('a host whose guard is not understood is in doubt, and the others are not', async () => {
  const { doubts, sites } = await sourceOf(
    await databaseOf(`${NEWEST} ALTER TABLE proxy_host ADD openidc_enabled default 0;
    ${host('a', { access_list_id: 9 })} ${host('b', { advanced_config: 'deny all; }' })} ${host('c', { locations: '[' })}
    ${host('d', { openidc_enabled: 1 })} ${host('e', { advanced_config: 'include /snippets/guard.conf;' })} ${host('fine', { advanced_config: 'location / { include conf.d/include/proxy.conf; }' })}`),
  );
  expect([...doubts.keys()]).toEqual(['a.test', 'b.test', 'c.test', 'd.test', 'e.test']);
  expect(sites.at(-1)).toEqual({ domain: 'fine.test', ...plain });
});

const ENDLESS = 'WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n)';
const rewritten = (change: string) =>
  `${OLDEST} PRAGMA writable_schema = ON; UPDATE sqlite_schema SET ${change} WHERE name = 'proxy_host';`;

test.each([
  ['a view', `CREATE VIEW proxy_host AS ${ENDLESS} SELECT max(i) AS domain_names FROM n`, 'no plain table'],
  ['a virtual table', 'CREATE VIRTUAL TABLE proxy_host USING fts5(domain_names)', 'no plain table'],
  ['a computed column', 'CREATE TABLE proxy_host (id, domain_names AS (zeroblob(999999999)))', 'computed column'],
  [
    'a value that is not UTF-8',
    `${OLDEST} INSERT INTO proxy_host (domain_names) VALUES (CAST(x'ff' AS TEXT))`,
    'not UTF-8',
  ],
  ['a column that is not', rewritten(`sql = 'CREATE TABLE proxy_host (' || CAST(x'ff' AS TEXT) || ')'`), 'not UTF-8'],
  [
    'a broken schema that is not',
    rewritten(`name = CAST(x'ff' AS TEXT), sql = 'CREATE ' || CAST(x'ff' AS TEXT)`),
    'damaged',
  ],
  ['too many rows', `${OLDEST} INSERT INTO proxy_host (id) ${ENDLESS} SELECT i FROM n LIMIT ${MAX_ROWS + 1}`, 'rows'],
  [
    'a large default',
    `${OLDEST} INSERT INTO proxy_host (id) ${ENDLESS} SELECT i FROM n LIMIT 200; ALTER TABLE proxy_host ADD locations default '${'x'.repeat(100_000)}'`,
    'more than 10 MB',
  ],
  ["another product's", 'CREATE TABLE items (id)', 'no table of proxy hosts'],
])('%s is refused', async (_, sql, cause) => {
  await expect(sourceOf(await databaseOf(sql))).rejects.toThrow(new RegExp(`^Read as Nginx Proxy Manager.*${cause}`));
});

test('a file that is cut short is refused', async () => {
  await expect(sourceOf((await databaseOf(NEWEST)).subarray(0, 9000))).rejects.toThrow('damaged');
});
