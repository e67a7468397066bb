import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { planImport } from '.';
import { toYaml } from '../../config/file/write';
import { offersPassword } from '../../config/settings/auth';
import { isPasswordAdmin } from '../../config/entities/user';
import { sourceOf } from '@/test-support/importing';
import { openTestStore } from '@/test-support/store';

const SAMPLE = readFileSync(new URL('../../../test-support/muximux.sample.yaml', import.meta.url), 'utf8');
const ADA = { username: 'ada', role: 'admin', password_hash: `$2b$04$${'a'.repeat(53)}` };
const SIGN_IN = { auth: { method: 'builtin', users: [ADA] } };
const url = 'http://127.0.0.1:9';

const keepsAnAdmin = ({ settings: { auth }, users }) =>
  auth.method === 'none' || (offersPassword(auth) && [...users.values()].some(isPasswordAdmin));

async function instance(config: object = SIGN_IN) {
  const { store, apply } = await openTestStore();
  await apply(config);
  const plan = async (file, more?) => planImport(await sourceOf(file, more), store.snapshot, { keepsAnAdmin });
  const write = store.checked(() => {}).applyImport;
  async function take(file, more?) {
    const { writes, preview } = await plan(file, more);
    await write(writes);
    expect((await plan(file, more)).preview.steps).toEqual([]);
    return { ...preview, left: preview.leftOut.map(({ what }) => what) };
  }
  function exported() {
    const { settings, groups, apps, sites, users } = store.snapshot;
    const auth = { ...settings.auth, users: [...users.values()] };
    return toYaml({
      ...settings,
      server: { ...settings.server, gateway_sites: [...sites] },
      auth,
      groups: [...groups],
      apps: [...apps],
    });
  }
  return { store, plan, write, take, exported };
}

test('a Muximux file arrives whole, and the preview names what does not, without secrets', async () => {
  const { store, take } = await instance();
  const preview = await take(SAMPLE);
  expect(preview.steps.map(({ name }) => name).join()).toBe(
    'grace,server,auth,navigation,Kitchen,Crêpes,Cellar,Router,wiki.home.test',
  );
  expect(preview.left).toEqual(['server.session_cookie_domain', 'app "Broken"']);
  expect(preview.leftOut[1]).toMatchObject({ line: 36, why: expect.stringContaining('open_mode must be one of') });
  expect(JSON.stringify(preview)).not.toMatch(/hush|\$2b/);
  expect(store.snapshot.apps[0]).toMatchObject({
    group: 'Kitchen',
    enabled: true,
    proxy_headers: { 'X-Api-Key': 'hush-header' },
  });
  expect(store.snapshot.settings.auth.oidc.client_secret).toBe('hush-oidc');
});

test('the encoding makes no difference', async () => {
  const { plan } = await instance();
  const crlf = SAMPLE.replaceAll('\n', '\r\n');
  for (const bytes of [Buffer.from(`\uFEFF${crlf}`, 'utf16le'), Buffer.from(crlf, 'latin1')]) {
    expect((await plan(bytes)).writes).toEqual((await plan(SAMPLE)).writes);
  }
  const noted = (await plan(Buffer.from(SAMPLE, 'latin1'))).preview.steps.filter(({ note }) =>
    note?.includes('not UTF-8'),
  );
  expect(noted.map(({ name }) => name)).toEqual(['Crêpes']);
});

test('an export changes nothing at home, and gives the same settings elsewhere', async () => {
  const [home, elsewhere] = [await instance(), await instance()];
  await home.take(`${SAMPLE}icons: { dashboard_url: 'http://me:hush@127.0.0.1:9' }`);
  expect((await home.plan(home.exported())).preview).toMatchObject({ steps: [], leftOut: [] });
  expect((await elsewhere.take(home.exported())).leftOut).toEqual([]);
  const withoutComments = (yaml) => yaml.replace(/^#.*\n/gm, '');
  expect(withoutComments(elsewhere.exported())).toBe(withoutComments(home.exported()));
});

test('stored secrets, rules and passwords outlast a file that lacks them', async () => {
  const app = {
    name: 'A',
    url: 'http://u:p@127.0.0.1:9',
    min_role: 'admin',
    allowed_groups: ['x'],
    proxy_headers: { K: 's' },
  };
  const { store, take } = await instance({ ...SIGN_IN, apps: [app] });
  const { apps, users } = store.snapshot;
  const { left } = await take({
    auth: {
      method: 'none',
      trusted_networks: ['0.0.0.0/0'],
      users: [{ ...ADA, role: 'user', password_hash: `$2b$04$${'b'.repeat(53)}` }],
    },
    apps: [{ name: 'A', url: `${url}/new`, min_role: 'user', allowed_groups: [], proxy_headers: {} }],
  });
  expect(left).toEqual([
    'password_hash of user "ada"',
    'role of user "ada"',
    'auth.method',
    'auth.trusted_networks',
    'url of app "A"',
    'min_role of app "A"',
  ]);
  expect(store.snapshot).toMatchObject({ apps, users, settings: { auth: { method: 'builtin' } } });
});

test('a method that would lock the admin out is left out, and what it guarded arrives disabled', async () => {
  const { store, take } = await instance({ auth: { method: 'none' } });
  expect((await take(SAMPLE.replace('builtin', 'oidc'))).left).toContain('auth.method');
  const { settings, apps, sites, users } = store.snapshot;
  expect(settings.auth).toMatchObject({ method: 'none', oidc: { client_id: 'lighthouse' } });
  expect(users.size).toBe(1);
  expect([...apps, ...sites].map(({ enabled }) => enabled)).toEqual([false, false, false]);
});

test('a rule that is not understood disables its app', async () => {
  const { store, take } = await instance();
  await take({
    apps: [
      { name: 'A', url, access: { groups: ['x'] } },
      { name: 'B', url, sparkle: true },
    ],
  });
  expect(store.snapshot.apps.map(({ enabled }) => enabled)).toEqual([false, true]);
});

test('a faulty setting and the DNS hook are left out alone', async () => {
  const { store, take } = await instance();
  const { left } = await take({
    server: { title: 'T', proxy_timeout: 'soon', tls: { dns: { provider: 'hook', command: ['true'] } } },
    health: 'x',
  });
  expect(left).toEqual(['server.proxy_timeout', 'health', 'server.tls.dns']);
  expect(store.snapshot.settings.server.title).toBe('T');
  expect(store.snapshot.settings.server.tls.dns).toBeUndefined();
});

test('stored DNS and EAB keys do not follow a file to other servers', async () => {
  const dns = { provider: 'rfc2136', server: 'ns.test', tsig_key_name: 'key', tsig_secret: 'c2VjcmV0' };
  const { store, take } = await instance({ server: { tls: { dns, eab_key_id: 'id', eab_hmac_key: 'c2VjcmV0' } } });
  const { tls } = store.snapshot.settings.server;
  const { left } = await take({ server: { tls: { acme_directory: url, dns: { server: 'other.test' } } } });
  expect(left).toEqual(['server.tls.dns', 'server.tls.acme_directory']);
  expect(store.snapshot.settings.server.tls).toEqual(tls);
  await take({ server: { tls: { dns: { server: 'other.test', tsig_secret: 'b3du' } } } });
  expect(store.snapshot.settings.server.tls.dns).toMatchObject({ server: 'other.test', tsig_secret: 'b3du' });
});

test('the stored CrowdSec key does not follow a file to another engine', async () => {
  const crowdsec = { url, key: 'secret', interval: '10s' };
  const { store, take } = await instance({ auth: { method: 'none', bans: { crowdsec } } });
  const { left } = await take({ auth: { bans: { after: 5, crowdsec: { url: 'http://127.0.0.1:10' } } } });
  expect(left).toEqual(['auth.bans.crowdsec']);
  expect(store.snapshot.settings.auth.bans).toMatchObject({ after: 5, crowdsec });
});

test('a write that fails undoes those before it', async () => {
  const { store, plan, write } = await instance();
  const { writes } = await plan(SAMPLE);
  await store.createApp({ name: 'Router', url });
  await expect(write(writes)).rejects.toThrow('router');
  await store.createGroup({ name: 'Later' });
  expect([store.snapshot.groups.length, store.snapshot.users.size]).toEqual([1, 1]);
});

test.each([
  ['', 'empty'],
  ['colour: red', 'of no format'],
  ['groups: []\napps: 3', '(line 2): apps must be a list'],
])('%j is refused', async (file, cause) => {
  const { plan } = await instance();
  await expect(plan(file)).rejects.toThrow(cause);
});

test('what stood behind Dashy’s login is not opened to everyone', async () => {
  const file = {
    appConfig: { auth: { users: [{ user: 'a' }] } },
    sections: [{ name: 'Home', items: [{ title: 'A', url }] }],
  };
  for (const [config, enabled] of [
    [SIGN_IN, true],
    [{ auth: { method: 'none' } }, false],
  ]) {
    const { store, take } = await instance(config);
    await take(file);
    expect(store.snapshot.apps).toMatchObject([{ name: 'A', enabled }]);
  }
});

test('a file cannot have the secrets that are stored here sent to another server', async () => {
  const [proxy_headers, other] = [{ 'X-Key': 'hunter2', 'X-User': '${user}' }, 'http://127.0.0.1:10'];
  const oidc = { issuer_url: url, client_id: 'mullion', client_secret: 'hunter2' };
  const { store, take } = await instance({
    auth: { ...SIGN_IN.auth, oidc },
    apps: ['A', 'B', 'C'].map((name) => ({ name, url, proxy_headers })),
    server: { gateway_sites: [{ domain: 'a.test', backend_url: url, proxy_headers }] },
  });
  const { left } = await take({
    auth: { oidc: { issuer_url: other, client_secret: 'x'.repeat(2001) } },
    apps: [
      { name: 'A', url: other },
      { name: 'B', url: other, proxy_headers: { More: 'x' } },
      { name: 'C', url: other, proxy_headers: { 'x-key': 'theirs' } },
    ],
    server: { gateway_sites: [{ domain: 'a.test', backend_url: url, paths: [{ path: '/x', backend_url: other }] }] },
  });
  expect(left).toEqual([
    'auth.oidc.client_secret',
    'auth.oidc',
    'url of app "A"',
    'url of app "B"',
    'paths of site "a.test"',
  ]);
  expect(store.snapshot.apps.map((app) => app.url)).toEqual([url, url, other]);
  expect(store.snapshot.settings.auth.oidc).toMatchObject(oidc);
});

test('an import opens no folder, path or certificate, and takes no name that is in use', async () => {
  const guarded = {
    domain: 'a.test',
    aliases: ['b.test'],
    backend_url: url,
    paths: [{ path: '/admin', min_role: 'admin' }],
  };
  const server = { local_paths: ['/srv'], allowed_ips: ['10.0.0.0/8'], revoked_certificates: ['AB'] };
  const { store, take } = await instance({ ...SIGN_IN, server: { ...server, gateway_sites: [guarded] } });
  const before = store.snapshot;
  const gateway_sites = [
    { ...guarded, paths: [{ path: '/admin' }] },
    { domain: 'b.test', backend_url: url },
    { domain: 'c.test', root: '/etc' },
  ];
  const { left } = await take({
    server: { local_paths: ['/'], allowed_ips: ['0.0.0.0/0'], revoked_certificates: ['CD'], gateway_sites },
  });
  expect(left).toEqual([
    'server.local_paths',
    'server.allowed_ips',
    'paths of site "a.test"',
    'site "b.test"',
    'site "c.test"',
  ]);
  expect(store.snapshot.sites).toEqual(before.sites);
  expect(store.snapshot.settings.server).toMatchObject({ ...server, revoked_certificates: ['AB', 'CD'] });
});

test('an import gives nothing to someone who chose their name by invitation', async () => {
  const { store, take } = await instance();
  const { id } = await store.createUser({ username: 'ben', name_unconfirmed: true });
  const { left } = await take({ auth: { users: [{ username: 'ben', groups: ['family'] }] } });
  expect([left, store.snapshot.users.get(id).groups]).toEqual([['user "ben"'], []]);
});

test.each([{ require_second_step: true }, { min_role: 'admin' }, { allowed_groups: ['family'] }])(
  'an import does not trade a path’s %j for a plain sign-in',
  async (rule) => {
    const sites = (fields) => [{ domain: 'a.test', backend_url: url, paths: [{ path: '/admin', ...fields }] }];
    const { store, take } = await instance({ ...SIGN_IN, server: { gateway_sites: sites(rule) } });
    await take({ server: { gateway_sites: sites({ require_auth: true }) } });
    expect(store.snapshot.sites[0].paths).toMatchObject([rule]);
  },
);

test('a name that is left out does not fall to a wildcard', async () => {
  const { take, store } = await instance();
  const gateway_sites = [
    { domain: '*.home.test', backend_url: url },
    { domain: 'admin.home.test', root: 'nowhere' },
    { domain: 'other.test' },
  ];
  await take({ server: { gateway_sites } });
  expect(store.snapshot.sites.map(({ domain, enabled }) => `${domain} ${enabled}`).sort()).toEqual([
    '*.home.test true',
    'admin.home.test false',
  ]);
});

test('names that differ only in their Unicode form are the same', async () => {
  const named = (form) => ({ apps: [{ name: 'Café'.normalize(form), group: 'Média'.normalize(form), url }] });
  const { plan } = await instance({ ...SIGN_IN, ...named('NFD') });
  expect((await plan(named('NFC'))).preview).toMatchObject({ steps: [], unchanged: 1 });
});
