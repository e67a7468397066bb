import { describe, expect, test } from 'vitest';
import { planInto, sourceOf } from '../../../../test-support/importing';
import { GivenFile } from '../../reading/given-file';
import { nginx } from '.';

const PROXY = 'proxy_pass http://nas:3000;';
const LAN = 'allow 192.168.1.0/24; deny all;';
const BASIC = 'auth_basic "Private"; auth_basic_user_file /etc/nginx/users;';
const ROOT = `location / { ${PROXY} }`;
const domain = 'app.example.com';
const backend_url = ['http://nas:3000'];
const server = (body: string, listen = '443 ssl') =>
  `server {\n listen ${listen};\n server_name ${domain};\n ${body}\n}\n`;

async function read(...given: Parameters<typeof sourceOf>) {
  const source = await sourceOf(...given);
  return { ...source, site: source.sites[0], doubt: source.doubts.get(domain) };
}

describe('a server block becomes a site', () => {
  test.each<[string, string, object]>([
    [
      'a guard that covers longer names',
      `${ROOT} location /admin { ${BASIC} ${PROXY} }`,
      { backend_url, paths: [{ path: '/admin', prefix: true, require_auth: true }] },
    ],
    [
      'a fixed header',
      `location / { proxy_set_header X-Api-Key "made-up"; proxy_set_header Host $host; ${PROXY} }`,
      { backend_url, proxy_headers: { 'X-Api-Key': 'made-up' } },
    ],
    [
      'what only tunes',
      `gzip on; access_log off; include proxy_params; ssl_certificate /etc/letsencrypt/live/a/fullchain.pem; include /etc/letsencrypt/options-ssl-nginx.conf; error_page 502 /50x.html; location = /50x.html { root /usr/share/nginx/html; } location = /favicon.ico { alias /srv/icon.ico; } location /socket { ${PROXY} } ${ROOT}`,
      { backend_url },
    ],
    [
      'limits',
      `client_max_body_size 20m; proxy_read_timeout 2m; add_header X-Robots-Tag none; ${ROOT}`,
      { backend_url, max_body: '20MB', timeout: '120s', response_headers: { 'X-Robots-Tag': 'none' } },
    ],
    [
      'variables',
      'location / { set $app nas; set $port 8443; proxy_pass https://$app:$port; }',
      { backend_url: ['https://nas:8443'], backend_skip_tls_verify: true },
    ],
    [
      'a path that is taken off',
      `${ROOT} location /api/ { proxy_pass http://nas:4000/v2/; }`,
      { backend_url, paths: [{ path: '/api', backend_url: ['http://nas:4000/v2'], strip_path: true }] },
    ],
    [
      'a rewrite that takes one off',
      `${ROOT} location /api/ { rewrite ^/api/(.*)$ /$1 break; proxy_pass http://nas:4000; }`,
      { backend_url, paths: [{ path: '/api', backend_url: ['http://nas:4000'], strip_path: true }] },
    ],
    [
      'a redirect',
      'return 301 https://example.org$request_uri;',
      { redirect: { to: 'https://example.org', status: 301, keep_path: true } },
    ],
    [
      'a start page',
      `${ROOT} location = / { return 302 https://$host/web/; }`,
      { backend_url, paths: [{ path: '/', exact: true, redirect: { to: '/web/', status: 302, keep_path: false } }] },
    ],
    [
      'a folder',
      'root /srv/www; location / { try_files $uri /index.html; } location ~ /\\.ht { deny all; }',
      { root: '/srv/www', spa: true },
    ],
    [
      'PHP',
      'root /srv/www; location ~ \\.php$ { include snippets/fastcgi-php.conf; fastcgi_pass unix:/run/php.sock; }',
      { root: '/srv/www', backend_url: ['fastcgi+unix:/run/php.sock'], fastcgi: { scripts: ['.php'] } },
    ],
    [
      'a named location',
      `location / { try_files $uri @app; } location @app { ${LAN} ${PROXY} }`,
      { backend_url, allowed_ips: ['192.168.1.0/24'] },
    ],
    [
      'an address or a password',
      `satisfy any; ${LAN} ${BASIC} ${ROOT}`,
      { backend_url, require_auth: true, trusted_networks: ['192.168.1.0/24'] },
    ],
    [
      'a guarded folder',
      `${ROOT} location ~ ^/admin(/|$) { ${BASIC} ${PROXY} }`,
      { backend_url, paths: [{ path: '/admin', require_auth: true }] },
    ],
    [
      'an open folder',
      `${BASIC} ${ROOT} location /api/ { auth_basic off; ${PROXY} }`,
      { backend_url, require_auth: true, auth_bypass: [{ path: '/api/*' }] },
    ],
    [
      'methods',
      `location / { limit_except GET { deny all; } ${PROXY} }`,
      { backend_url, require_auth: true, auth_bypass: [{ path: '/*', methods: ['GET'] }] },
    ],
    [
      'a name that a visitor could forge',
      `location / { auth_request /check; proxy_set_header Remote-User $user; ${PROXY} }`,
      { backend_url, require_auth: true, proxy_headers: { 'Remote-User': '' } },
    ],
    [
      'client certificates',
      `ssl_verify_client on; ssl_client_certificate /etc/ca.pem; ${ROOT}`,
      { backend_url, client_ca: '/etc/ca.pem' },
    ],
  ])('%s', async (_, body, keys) => {
    const { site, doubt } = await read(server(body));
    expect({ site, doubt }).toEqual({ site: { domain, ...keys }, doubt: undefined });
    const { writes } = await planInto(
      { auth: { method: 'builtin' }, server: { local_paths: ['/srv', '/run'] } },
      server(body),
    );
    expect(writes.map(({ key, values }) => [key, values.enabled])).toEqual([[domain, undefined]]);
  });

  test("beside Certbot's block for port 80, with its other names", async () => {
    const plain = `server { if ($host = ${domain}) { return 301 https://$host$request_uri; } listen 80; server_name ${domain}; return 404; }`;
    const { sites, leftOut } = await read(plain + server(`server_name www.example.com; ${ROOT}`));
    expect({ sites, leftOut }).toEqual({ sites: [{ domain, aliases: ['www.example.com'], backend_url }], leftOut: [] });
  });

  test('with the local CA for a private name', async () => {
    expect((await read(server(ROOT).replace(domain, 'app.lan'))).site).toEqual({
      domain: 'app.lan',
      backend_url,
      tls: 'internal',
    });
  });

  test('with what nginx.conf and the included files define', async () => {
    const files = {
      'nginx.conf': `events {} http { include mime.types; limit_req_zone $binary_remote_addr zone=login:1m rate=5r/m;
        map $host $target { default none; ${domain} pool; } upstream pool { least_conn; server a:1; server b:2; server c:3 down; }
        include conf.d/*.conf; include sites-enabled/*; }`,
      'sites-enabled/app': server(
        'include snippets/lan.conf; location / { limit_req zone=login burst=2; proxy_pass http://$target; }',
      ),
      'snippets/lan.conf': LAN,
    };
    const { site, doubt } = await read(undefined, { files });
    expect(doubt).toBeUndefined();
    expect(site).toEqual({
      domain,
      backend_url: ['http://a:1', 'http://b:2'],
      balance: 'least_connections',
      allowed_ips: ['192.168.1.0/24'],
      rate_limit: { requests: 5, per: '1m', burst: 2 },
    });
  });

  test("from SWAG's, once the domain is given", async () => {
    const file = `server { listen 443 ssl; server_name app.*; include /config/nginx/ssl.conf;
      location / { include /config/nginx/authelia-location.conf; include /config/nginx/proxy.conf; ${PROXY} }
      location ~ (/app)?/api { ${PROXY} } }`;
    expect(await read(file)).toMatchObject({ sites: [], placeholders: [{ name: 'DOMAIN', state: 'missing' }] });
    const { site, doubt } = await read(file, { values: { DOMAIN: 'example.com' } });
    expect(doubt).toBeUndefined();
    expect(site).toMatchObject({
      domain,
      require_auth: true,
      auth_bypass: expect.arrayContaining([{ path: '/api/*' }]),
    });
  });

  test('from a template, of which no placeholder is stored', async () => {
    const file =
      'server { listen 80; server_name {{ name }}; location / { proxy_set_header Key ${SECRET}; proxy_set_header Other "${home}"; proxy_pass http://nas:${PORT}; } }';
    expect((await read(file, { values: { name: domain } })).sites).toEqual([]);
    expect((await read(file, { values: { name: domain, PORT: '3000' } })).site).toEqual({
      domain,
      backend_url,
      tls: 'none',
    });
  });
});

describe('nothing is opened', () => {
  test.each([
    [`${ROOT} location ~ \\.env$ { deny all; }`, 'turns some requests'],
    [`${ROOT} location ~ ^/\\. { deny all; }`, 'turns some requests'],
    [`${ROOT} location "/a;b/" { deny all; }`, 'turns some requests'],
    [`location / { proxy_method GET; ${PROXY} }`, 'proxy_method'],
    [`${ROOT} include snippets/lan.conf;`, 'not given'],
    [`${ROOT} if ($http_x_key != "made-up") { return 403; }`, 'an if'],
    [`${ROOT} access_by_lua_block { if x then ngx.exit(403) end }`, 'access_by_lua_block'],
    [`${ROOT} allow \${LAN}; deny all;`, 'no address'],
    [`${ROOT} {% if private %} deny all; {% endif %}`, 'template'],
    [`${ROOT} set_real_ip_from 10.0.0.1; ${LAN}`, 'another proxy'],
    [`${ROOT} rewrite ^/old/(.*) /admin/$1 last;`, 'rewrites'],
    ['root /srv/www; location = /index.php { fastcgi_pass php:9000; }', 'only some of its scripts'],
  ])('%s', async (body, cause) => {
    const { doubt, leftOut } = await read(server(body));
    expect(doubt).toContain(cause);
    expect(JSON.stringify(leftOut)).not.toContain('made-up');
  });

  test('by a listener on one address, or on a port of its own', async () => {
    expect((await read(server(ROOT, '10.0.0.2:443 ssl'))).doubt).toContain('one address');
    expect((await read(server(ROOT, '8443 ssl'))).doubt).toBeUndefined();
    const other = `server { listen 80; server_name b.example.com; ${ROOT} }`;
    expect((await read(server(ROOT, '8443 ssl') + other)).doubt).toContain('port of its own');
  });

  test('by a wildcard beside a name that is left out', async () => {
    const file = `${server('location / { uwsgi_pass app:9000; }')} server { listen 443 ssl; server_name *.example.com; ${ROOT} }`;
    const { writes } = await planInto({}, file);
    expect(writes.find(({ key }) => key === domain)?.values).toMatchObject({ enabled: false });
  });

  test("by one location's secret going to another's backend", async () => {
    const { site } = await read(
      server(`location / { proxy_set_header Key made-up; ${PROXY} } location /b/ { proxy_pass http://other; }`),
    );
    expect(JSON.stringify(site)).not.toContain('made-up');
  });
});

test('TCP streams come over with their rules', async () => {
  const { streams, leftOut } = await read(`stream { upstream git { server nas:22; }
    server { listen 2222; listen [::]:2222; ${LAN} proxy_pass git; }
    server { listen 53 udp; proxy_pass nas:53; }
    server { listen 443; ssl_preread on; proxy_pass $name; } }`);
  expect(streams).toEqual([{ listen: ':2222', backend: 'nas:22', allowed_ips: ['192.168.1.0/24'] }]);
  expect(leftOut.map(({ line }) => line)).toEqual([3, 4]);
});

test.each([
  'http://a.test {\n reverse_proxy nas:3000\n}',
  'server {\n reverse_proxy nas:3000\n header Strict-Transport-Security "max-age=1; preload"\n}',
  `configs:\n  site:\n    content: |\n      server {\n        listen 80;\n      }`,
  JSON.stringify({ text: 'server { listen 80; }' }),
])('%j is not taken for nginx', (text) => {
  expect(nginx.matches(new GivenFile({ name: '', bytes: Buffer.from(text) }))).toBe(false);
});

test.each([
  [server('proxy_set_header Key "made-up;'), 'Read as nginx (line 4): this quote is never closed.'],
  [
    server('location / { proxy_set_header Key made-up }'),
    'Read as nginx (line 4): this directive does not end with ;.',
  ],
  [server('location / {'), 'Read as nginx (line 1): this { is never closed.'],
])('a fault is named by its line', async (text, message) => {
  await expect(sourceOf(text)).rejects.toThrow(message);
});

test('includes that multiply are refused', async () => {
  const files = Object.fromEntries(
    Array.from({ length: 30 }, (_, index) => [`${index}.conf`, `include ${index + 1}.conf; `.repeat(2)]),
  );
  await expect(sourceOf(server('include 0.conf;'), { files })).rejects.toThrow('too much');
}, 60_000);

test.each([
  [`${ROOT} location ~ \\.env$ { return 200 no; }`, /turns some requests/],
  [`${ROOT} location ~ /admin { return 302 /; }`, /turns some requests/],
  ['root /w; location ~ \\.php$ { proxy_pass http://app:80; }', /would be sent as files/],
  ['root /w; location ~ \\.py$ { uwsgi_pass app:9000; }', /turns some requests/],
])('what a pattern kept from the usual answer puts the site in doubt: %s', async (body, doubt) => {
  expect((await sourceOf(server(body))).doubts.get(domain)).toMatch(doubt);
});

test('a second folder that try_files looks in is named as left out', async () => {
  const { leftOut } = await sourceOf(server('root /w; location / { try_files $uri /public/$uri =404; }'));
  expect(leftOut).toMatchObject([{ why: 'files are not looked for in a second folder' }]);
});
