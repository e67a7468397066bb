import { expect, test } from 'vitest';
import { planInto, sourceOf } from '@/test-support/importing';
import { planImport } from '../../plan';
import { siteSchema } from '../../../config/entities/site';
import { settingsSchema } from '../../../config/settings';

/** A `;` stands for a line's end. */
const lines = (text) => text.replaceAll('; ', '\n');
const inSite = (body) => lines(`a.lab {; ${body}; }`);
const SIGN_IN = { auth: { method: 'builtin' } };
const PROXY = 'reverse_proxy n:1';
const GUARD = '{; ada HASH; }';
const backend_url = ['http://n:1'];

test.each([
  [`encode gzip; log; push; ${PROXY}`, {}],
  [`${PROXY}; request_body {; max_size 5MB; }`, { max_body: '5000000' }],
  [
    `${PROXY}; redir / /admin/`,
    { paths: [{ path: '/', exact: true, redirect: { to: '/admin/', status: 302, keep_path: false } }] },
  ],
  [`${PROXY}; reverse_proxy /api/* :2`, { paths: [{ path: '/api', backend_url: ['http://localhost:2'] }] }],
  [`${PROXY}; @out not remote_ip 10.0.0.0/8; abort @out`, { allowed_ips: ['10.0.0.0/8'] }],
  [`${PROXY}; @in remote_ip 128.0.0.0/1; abort @in`, { allowed_ips: ['0.0.0.0/1', '::/0'] }],
  [`${PROXY}; @out not remote_ip ::1; basic_auth @out ${GUARD}`, { require_auth: true, trusted_networks: ['::1'] }],
  [`${PROXY}; @p not path /hook/*; basic_auth @p ${GUARD}`, { require_auth: true, auth_bypass: [{ path: '/hook/*' }] }],
  [`${PROXY}; @p path /admin /admin/*; authorize @p with x`, { paths: [{ path: '/admin', require_auth: true }] }],
  [`${PROXY}; basic_auth /admin* ${GUARD}`, { paths: [{ path: '/admin', prefix: true, require_auth: true }] }],
  [`${PROXY}; respond /admin* 403`, { paths: [{ path: '/admin', prefix: true, respond: 403 }] }],
  [
    `${PROXY}; redir /admin* /`,
    { paths: [{ path: '/admin', prefix: true, redirect: { to: '/', status: 302, keep_path: false } }] },
  ],
  [`${PROXY}; @p path *.pdf; redir @p https://b.lab{uri}`, {}],
  [
    `${PROXY} {; header_up X-Role guest; header_up Authorization k; }; reverse_proxy /api/* n:2`,
    { proxy_headers: { 'X-Role': '' }, paths: [{ path: '/api', backend_url: ['http://n:2'] }] },
  ],
  [`${PROXY}; header X-A b,; basic_auth ${GUARD}`, { response_headers: { 'X-A': 'b,' }, require_auth: true }],
  [`route {; ${PROXY}; basic_auth ${GUARD}; }`, {}],
  [`handle {; ${PROXY}; }; respond 403`, {}],
  [`${PROXY}; @o method OPTIONS; respond @o 204`, {}],
  [`rewrite * /ui{uri}; ${PROXY}`, { backend_url: ['http://n:1/ui'] }],
  [
    `${PROXY} {; header_up X-Key k; header_up X-Id {uuid}; header_up X-Env \${HOME}; header_up Host {host}; }`,
    { proxy_headers: { 'X-Key': 'k', 'X-Id': '', 'X-Env': '' } },
  ],
  [
    `${PROXY}; forward_auth v {; copy_headers Remote-User X-Id; }`,
    { require_auth: true, proxy_headers: { 'Remote-User': '${user}', 'X-Id': '' } },
  ],
  [`${PROXY}; tls {; client_auth {; trust_pool file /ca.pem; }; }`, { client_ca: '/ca.pem' }],
  [
    `${PROXY}; rate_limit {; zone z {; key {remote_host}; events 9; window 1m; }; }`,
    { rate_limit: { requests: 9, per: '1m' } },
  ],
  [
    `${PROXY}; handle_path /app/* {; basic_auth /a/* ${GUARD}; reverse_proxy n:2; }`,
    {
      paths: [
        { path: '/app', backend_url: ['http://n:2'], strip_path: true },
        { path: '/app/a', backend_url: ['http://n:2/a'], strip_path: true, require_auth: true },
      ],
    },
  ],
  [
    `${PROXY}; uri /a/* strip_prefix /a; basic_auth /a/* ${GUARD}`,
    { paths: [{ path: '/a', backend_url, strip_path: true, require_auth: true }] },
  ],
  [
    'redir https://b.lab{uri} permanent',
    { backend_url: undefined, redirect: { to: 'https://b.lab', status: 301, keep_path: true } },
  ],
  ['root /w; try_files {path} /index.html; file_server', { backend_url: undefined, root: '/w', spa: true }],
  [
    'root * /w; php_fastcgi unix//run/p.sock; file_server',
    { backend_url: ['fastcgi+unix:/run/p.sock'], root: '/w', fastcgi: { scripts: ['.php'] } },
  ],
])('a site has the keys for %s', async (body, keys) => {
  const { sites, doubts } = await sourceOf(inSite(body));
  expect([sites, [...doubts]]).toEqual([[{ domain: 'a.lab', backend_url, ...keys }], []]);
});

test.each([
  [inSite(`${PROXY}; bind 10.0.0.1`), /^bind/],
  [lines('{; default_bind 10.0.0.1; }; ') + inSite(PROXY), /^default_bind/],
  [lines(`a.lab:8443 {; ${PROXY}; }`), /port 8443/],
  [inSite(`${PROXY}; import guards`), /import in line 3/],
  [inSite(`${PROXY}; geoblock`), /^geoblock/],
  [inSite(`${PROXY}; {$MORE}`), /MORE has no value/],
  [inSite(`${PROXY}; @w method POST; respond @w 405`), /turns some requests/],
  [inSite(`${PROXY}; @w expression {query.k} != "a"; redir @w /login`), /turns some requests/],
  [inSite(`${PROXY}; tls {; client_auth {; trusted_leaf_cert_file /a; }; }`), /client certificates/],
  [inSite('root * /w; file_server {; hide secret.txt; }'), /hides files/],
  [inSite(`${PROXY}; @p path_regexp ^/admin; redir @p /`), /turns some requests/],
  [inSite(`root * /w; file_server; @p path *.php; reverse_proxy @p n:1`), /would be sent as files/],
  [inSite('root * /w; templates; file_server'), /^templates/],
  [inSite('root * /w; php_fastcgi p:1'), /no file_server/],
  [
    lines('{; servers {; trusted_proxies static private_ranges; }; }; ') +
      inSite(`${PROXY}; @o not client_ip private_ranges; abort @o`),
    /proxy in front/,
  ],
  [lines(`import sites/*; *.lab {; ${PROXY}; }`), /could not be read/],
])('a site that might be opened is in doubt: %#', async (file, doubt) => {
  expect([...(await sourceOf(file)).doubts.values()]).toEqual([expect.stringMatching(doubt)]);
});

test.each([
  [`http://a.lab, https://a.lab {; tls internal; ${PROXY}; }`, 'internal'],
  [`http://a.lab {; redir https://{host}{uri}; }; *.lab {; tls internal; ${PROXY}; }`, 'internal'],
  [`a.local; ${PROXY}`, 'internal'],
  [`{; local_certs; }; a.lab; {; ${PROXY}; }`, 'internal'],
  [`a.lab:80 {; ${PROXY}; }`, 'none'],
])('the certificate for %s is %s', async (file, tls) => {
  expect((await sourceOf(lines(file))).sites[0]).toMatchObject({ backend_url, tls });
});

test('a wildcard block gives a site for each name, and a refused name does not fall to the wildcard', async () => {
  const file = `*.x.org {; tls {; dns desec {env.TOKEN}; }; @a host a.x.org; handle @a {; reverse_proxy n:2; }; @b host b.x.org; abort @b; ${PROXY}; }`;
  const { writes, preview } = await planInto(SIGN_IN, lines(file));
  expect(writes.map(({ values }) => values)).toEqual([
    { domain: 'a.x.org', backend_url: ['http://n:2'] },
    { domain: '*.x.org', backend_url },
    { domain: 'b.x.org', respond: 404, enabled: false },
  ]);
  expect(preview.leftOut).toContainEqual(expect.objectContaining({ what: 'the DNS provider desec' }));
  expect(preview.placeholders).toEqual([]);
});

test('imports take arguments and blocks, and placeholders their values or defaults', async () => {
  const main = '(app) {; {args[0]}.{$DOMAIN} {; reverse_proxy {args[1:]}; {block}; }; }; import sites/*';
  const files = { 'sites/a': lines(`import app a {$UP:n:1 n:2} {env.THIRD} {; basic_auth ${GUARD}; }`) };
  expect(await sourceOf(lines(main), { files })).toMatchObject({
    sites: [],
    placeholders: [{ name: 'UP' }, { name: 'DOMAIN', state: 'missing' }, { name: 'THIRD' }],
  });
  expect((await sourceOf(lines(main), { files, values: { DOMAIN: 'lab', THIRD: 'n:3' } })).sites).toEqual([
    { domain: 'a.lab', backend_url: ['http://n:1', 'http://n:2', 'http://n:3'], require_auth: true },
  ]);
});

test.each([
  ['(a) {; import a; }; import a', /circle/],
  [
    `(s0) {; log; }; ${Array.from({ length: 30 }, (_, n) => `(s${n + 1}) {; import s${n}; import s${n}; }`).join('; ')}; import s30`,
    /too many rules/,
  ],
])('imports without end are refused: %#', async (file, cause) => {
  await expect(sourceOf(lines(file))).rejects.toThrow(cause);
});

test('a folder that holds the Caddyfile itself is in doubt', async () => {
  const { doubts } = await sourceOf(undefined, { files: { '/w/Caddyfile': inSite('root * /w; file_server') } });
  expect(doubts.get('a.lab')).toMatch(/hides files/);
});

async function importTwice(file, first, second, edit = {}) {
  const { writes } = await planInto(first, file);
  const stored = siteSchema.parse({ ...writes[0].values, ...edit });
  const before = { apps: [], groups: [], sites: [stored], users: new Map(), settings: settingsSchema.parse(second) };
  const again = await planImport(await sourceOf(file), before, { keepsAnAdmin: () => true });
  return [writes[0].values, siteSchema.parse({ ...stored, ...again.writes[0]?.values })];
}

test('a site that was enabled by hand stays so', async () => {
  const sites = await importTwice(inSite(`${PROXY}; geoblock`), SIGN_IN, SIGN_IN, { enabled: true });
  expect(sites).toMatchObject([{ enabled: false }, { enabled: true }]);
});

test('a file with another rule for a path leaves the sign-in that was added there by hand', async () => {
  const file = inSite(`${PROXY}; @out {; path /a /a/*; not remote_ip ::1; }; abort @out`);
  const paths = [{ path: '/a', allowed_ips: ['::1'], require_auth: true }];
  expect((await importTwice(file, SIGN_IN, SIGN_IN, { paths }))[1]).toMatchObject({ paths });
});

test('a site behind CrowdSec is enabled where Mullion asks CrowdSec too, and nothing else is in doubt', async () => {
  const crowdsec = { url: 'http://127.0.0.1:9', key: 'k' };
  const noteOf = async (bans, more = 'log') =>
    (await planInto({ auth: { method: 'none', bans } }, inSite(`route {; crowdsec; ${more}; ${PROXY}; }`))).writes[0]
      .note;
  expect(await noteOf({ crowdsec })).toBeUndefined();
  expect(await noteOf({})).toMatch(/^Disabled.*auth.bans.crowdsec/);
  expect(await noteOf({ crowdsec, enabled: false })).toMatch(/^Disabled.*auth.bans.crowdsec/);
  expect(await noteOf({ crowdsec }, 'appsec')).toMatch(/^Disabled, since appsec/);
  expect(await noteOf({ crowdsec }, `basic_auth ${GUARD}`)).toMatch(/^Disabled.*sign-in/);
});

test('a folder outside local_paths closes its part, until it is listed and imported again', async () => {
  const file = inSite('root * /w; file_server; reverse_proxy /api/* n:1; reverse_proxy /s/* unix//w/s');
  expect(await importTwice(file, {}, { server: { local_paths: ['/w'] } })).toMatchObject([
    { respond: 503, paths: [{ path: '/s', respond: 503 }, { backend_url }] },
    { root: '/w', paths: [{ backend_url: ['unix:/w/s'] }, { backend_url }] },
  ]);
  const { steps, leftOut } = (await planInto({}, inSite('root * /w; file_server'))).preview;
  expect([steps, leftOut[0].why]).toEqual([
    [],
    expect.stringMatching(/^its root lies outside server.local_paths. List/),
  ]);
});
