import { readFileSync } from 'node:fs';
import { Validator } from '@seriousme/openapi-schema-validator';
import { SignJWT } from 'jose';
import { TOTP } from 'otpauth';
import { ROUTE_RULES } from '../access/route-rules';
import { expect, test } from '../support';
import { createPasskey } from '../support/authenticator';
import { portRange } from '../support/ports';
import { freePort, launchMullion } from '../support/mullion';
import { PASSWORD } from '../support/sign-in';
import { ask } from '../support/wire';
import { checkedClient, operationsOf } from './checked-client';

const BASE = ['--base-path', '/dash'];
let document;

test.beforeAll(async () => {
  const mullion = await launchMullion({}, { args: BASE });
  document = (await mullion.api('GET', '/dash/api/openapi.json')).body;
  await mullion.dispose();
});

test('the document is valid OpenAPI 3.1, with an id of its own for each operation', async () => {
  const validator = new Validator();
  expect(await validator.validate(structuredClone(document))).toEqual({ valid: true });
  expect(validator.version).toBe('3.1');
  const ids = operationsOf(document).map(({ operationId }) => operationId);
  expect([...new Set(ids)]).toEqual(ids);
});

// The route walk holds the rules to the build, and to whom each route really lets in.
test('it has every route under app/api, with the access that the route gives', () => {
  const levelOf = ([scheme]) => (scheme ? (scheme.session[0] ?? 'user') : 'public');
  const described = operationsOf(document)
    .filter(({ path }) => path.startsWith('/api/'))
    .map(({ method, path, security }) => `${method} ${path.replace(/\{(\w+)\}/g, '[$1]')} ${levelOf(security)}`);
  const built = Object.entries(ROUTE_RULES)
    .filter(([route]) => route.startsWith('/api/'))
    .flatMap(([route, rules]) => Object.entries(rules).map(([method, level]) => `${method} ${route} ${level}`));
  expect(described.sort()).toEqual(built.sort());
});

const CONTAINER = {
  Id: 'abc',
  Names: ['/tv'],
  Image: 'linuxserver/sonarr',
  State: 'running',
  NetworkSettings: { Networks: { web: { IPAddress: '127.0.0.1' } } },
};

/** One server stands in for an app that refuses frames, for Docker and for an OIDC provider. */
function neighbours({ url, headers }, response) {
  const issuer = `http://${headers.host}`;
  const provider = { issuer, authorization_endpoint: issuer, token_endpoint: issuer, userinfo_endpoint: issuer };
  const json = (value) => response.setHeader('content-type', 'application/json').end(JSON.stringify(value));
  if (url.startsWith('/containers/json')) json([CONTAINER]);
  else if (url.startsWith('/.well-known/')) json(provider);
  else if (url === '/moved') response.writeHead(302, { location: 'https://127.0.0.1:9/moved' }).end();
  else response.writeHead(200, { 'content-type': 'text/html', 'x-frame-options': 'deny' }).end('<title>Wiki</title>');
}

async function useApps(call, { origin: url }) {
  const [slug, name] = ['wiki', 'Home & garden'];
  const data = readFileSync('public/logo.svg', 'base64');
  const icon = await call('uploadIcon', { body: { name: 'logo.svg', data } });
  await call('getIcon', { type: icon.type, name: icon.file });
  expect(await call('searchIcons', { type: 'custom', q: 'logo' })).toEqual([icon.file]);

  await call('createGroup', { body: { name, icon, color: '#3B82F6' } });
  await call('updateGroup', { name, body: { expanded: false, color: null } });
  await call('getGroup', { name });
  await call('listGroups');
  await call('createApp', { body: { name: 'Wiki', url, group: name, health_check: true, health_codes: ['200-299'] } });
  expect((await call('proposeApp', { body: { url } })).findings).not.toEqual([]);
  expect((await call('diagnoseApp', { slug })).findings).not.toEqual([]);
  await call('updateApp', { slug, body: { proxy: true, proxy_headers: { 'X-Key': 'secret' }, min_role: null } });
  await call('updateSettings', { body: { server: { apps_ports: portRange() } } });
  await call('tryIsolation');
  await call('updateApp', { slug, body: { isolate: true } });
  await call('givePort', { slug });
  expect(await call('listIsolatedApps')).toHaveLength(1);
  await call('move', { body: { app: slug } });
  await call('getApp', { slug });
  await call('openApp', { slug });
  const widget = { type: 'json', path: '/.well-known/x', fields: [{ label: 'Issuer', value: 'issuer', page: '/a' }] };
  expect((await call('testWidget', { body: { slug, widget } })).sample).toMatchObject({ issuer: url });
  await call('updateApp', { slug, body: { widget } });
  expect((await call('getWidget', { slug })).fields).toMatchObject([{ value: url }]);
  await call('retryWidget', { slug });
  await call('getMachine');
  await call('updatePreferences', { body: { pins: [{ link: 'wiki/start', title: 'Start' }], theme_variant: null } });
  expect((await call('getPreferences')).pins).toHaveLength(1);
  await call('createApp', { body: { name: 'Lights', url, open_mode: 'http_action' } });
  await call('runAction', { slug: 'lights' });
  await call('createApp', { body: { name: 'Moved', url: `${url}/moved` } });
  await call('mendAddress', { slug: 'moved', body: { url: 'https://127.0.0.1:9/moved' } });
  await call('listApps');
  await call('deleteApp', { slug: 'lights' });
  await call('deleteGroup', { name });
  await call('deleteIcon', { type: icon.type, name: icon.file });

  await call('checkHealth', { slug });
  await call('getHealth', { slug });
  expect(await call('listHealth')).toMatchObject({ wiki: { status: 'up' } });
  expect((await call('getHealthHistory', { slug, range: '7d' })).buckets).not.toEqual([]);
  await call('testWebhook', { body: { webhook_url: url } });

  expect((await call('listContainers')).containers).toMatchObject([{ suggestion: { name: 'Sonarr' } }]);
  await call('actOnContainer', { name: 'tv', action: 'import' });
  expect((await call('listContainers')).containers).toMatchObject([{ app: 'Sonarr' }]);
}

async function useGateway(call, backend, port) {
  const domain = 'wiki.home.test';
  expect(await call('getAuthority')).toBeNull();
  await call('createSite', { body: { domain, backend_url: [backend.origin], tls: 'none' } });
  await expect.poll(() => ask(port, '/', { headers: { host: domain } }).then(({ status }) => status, String)).toBe(200);
  await expect.poll(() => call('listRequests', { status: '2xx', limit: 5 })).not.toEqual([]);
  await call('updateSite', { domain, body: { tls: 'internal', rate_limit: { requests: 10 } } });
  await call('getSite', { domain });
  await call('listSites');
  await call('getGateway');
  await call('renewCertificate', { body: { domain } });
  expect(await call('listCertificates')).not.toEqual([]);
  await call('issueClientCertificate', { body: { name: 'phone' } });
  const [{ serial }] = await call('listClientCertificates');
  await call('revokeClientCertificate', { body: { certificate: serial } });
  await call('getAuthority');
  await call('getRootCertificate');
  await call('deleteSite', { domain });
}

async function useHttpsGuide(call, server) {
  const place = { domain: 'dash.home.test', ...server };
  await call('beginHttpsTrial', { body: place });
  await call('abandonHttpsTrial');
  expect(await call('getHttpsTrial')).toBeNull();
  await call('orderHttpsCertificate', { body: { way: 'local' } }, 404);
  await call('beginHttpsTrial', { body: place });
  await call('finishHttpsTrial', { body: {} }, 409);
  await call('orderHttpsCertificate', { body: { way: 'local' } });
  await call('getHttpsTrial');
  await call('finishHttpsTrial', { body: { app_names: true } });
}

async function useAccounts(call) {
  const username = 'guest';
  await call('createUser', { body: { username, password: PASSWORD, email: 'guest@home.test' } });
  await call('updateUser', { username, body: { groups: ['family'], email: null, totp: false } });
  await call('getUser', { username });
  await call('listUsers');
  await call('deleteUser', { username });
  const { id, key } = await call('createKey', { body: { name: 'Prometheus' } });
  await call('getMetrics', { authorization: `Bearer ${key}` });
  await call('listKeys');
  await call('deleteKey', { id });

  await call('updateAccount', { body: { display_name: 'Owner', email: 'owner@home.test' } });
  await call('getIdentity');
  await call('prove', { body: { password: PASSWORD } });
  await call('changePassword', { body: { password: PASSWORD } });
  const { secret } = await call('beginTotp');
  const { recovery_codes } = await call('confirmTotp', { body: { code: new TOTP({ secret }).generate() } });
  await call('getAccount');
  await call('giveSecondStep', { body: { code: recovery_codes[0] } });
  await call('removeTotp');
}

async function useCredentials(call, home: string) {
  const passkey = createPasskey(home);
  const { id } = passkey;
  await call('addPasskey', {
    body: { name: 'Key', passkey: passkey.make(await call('getPasskeyOptions', { body: { to: 'make' } })) },
  });
  await call('signInWithPasskey', { body: passkey.use(await call('beginPasskeySignIn')) });
  await call('renamePasskey', { id, body: { name: 'Spare' } });
  await call('listPasskeys');
  await call('listUsers');
  await call('removePasskey', { id });

  const domain = 'dav.home.test';
  await call('createSite', { body: { domain, tls: 'none', respond: 200, require_auth: true, basic_auth: true } });
  const made = await call('createAppPassword', { body: { name: 'Phone', sites: [domain] } });
  await call('listAppPasswords');
  await call('revokeAppPassword', { id: made.id });

  await call('revokeLink', { id: (await call('createLink', { body: { resets: 'owner' } })).id });
  const body = { token: (await call('createLink', { body: { role: 'admin' } })).url.split('#')[1], username: 'second' };
  await call('listLinks');
  await call('readLink', { body });
  await call('acceptLink', {
    body: { ...body, passkey: createPasskey(home).make(await call('getLinkPasskeyOptions', { body })) },
  });
}

async function useSettings(call, backend) {
  const oidc = { enabled: true, issuer_url: backend.origin, client_id: 'mullion', client_secret: 'hush' };
  await call('testOidc', { body: oidc });
  await call('updateSettings', { body: { auth: { oidc }, server: { title: 'Home', public_url: null } } });
  await call('getSettings');
  await call('beginOidc', { body: { return_to: '/dash/' } });
  await call('finishOidc', { error: 'access_denied' });
  const events = { 'http://schemas.openid.net/event/backchannel-logout': {} };
  const logout = new SignJWT({ iss: backend.origin, aud: 'mullion', sub: 'a', jti: 'b', events }).setIssuedAt();
  await call('backChannelLogout', {
    body: `logout_token=${await logout.setProtectedHeader({ alg: 'HS256' }).sign(Buffer.from(oidc.client_secret))}`,
  });
  await call('exportConfig');
  const body = `apps:\n  - { name: Notes, url: "${backend.origin}" }\n  - { name: Nowhere }\n`;
  await call('importFile', { body, fingerprint: (await call('previewImport', { body })).fingerprint });
  for (const id of ['listAuditEntries', 'listLogEntries', 'getOpenApi', 'probe']) await call(id);
  await call('updateSettings', { body: { logs: { server_file: true } } });
  await expect.poll(async () => (await call('listLogFiles')).files).toHaveLength(1);
  await call('downloadLogFile', { name: 'server.log' });
  await call('downloadLogFile', { name: 'mullion.db' }, 404);
}

async function useBans(call, port) {
  const address = '2001:db8::/64';
  await call('updateSettings', { body: { auth: { trusted_proxies: ['127.0.0.1'], bans: { after: 1 } } } });
  await ask(port, '/dash/', { headers: { 'x-forwarded-for': '2001:db8::1', 'x-api-key': 'mullion_wrong' } });
  expect(await call('listBans', { limit: 5 })).toMatchObject([{ address }]);
  expect(await call('getBanSummary')).toEqual({ bans: 1 });
  await call('liftBan', { address });
  await call('liftBan', { address }, 404);
  await call('updateSettings', { body: { auth: { trusted_proxies: [] } } });
}

async function meetRefusals(call) {
  expect(await call('createApp', { body: { name: 'No address' } }, 400)).toHaveProperty('fields.url');
  await call('listAuditEntries', { limit: 0 }, 400);
  await call('getMetrics', {}, 401);
  await call('prove', { body: { password: 'not the password' } }, 403);
  await call('getApp', { slug: 'nothing' }, 404);
  await call('createApp', { body: { name: 'Wiki', url: '127.0.0.1:9' } }, 409);
  await call('updateApp', { slug: 'wiki', 'If-Match': '"old"', body: {} }, 412);
  await call('createGroup', { body: { name: 'x'.repeat(2 ** 20) } }, 413);
}

test('a client that follows the document can use every operation', async ({
  startMullion,
  startBackend,
  startPebble,
}) => {
  test.slow();
  const backend = await startBackend(neighbours);
  const [https, http] = [await freePort(), await freePort()];
  const server = { gateway_listen: `127.0.0.1:${https}`, gateway_http_listen: `127.0.0.1:${http}` };
  const { env } = await startPebble({ httpPort: http });
  const mullion = await startMullion(
    {
      auth: undefined,
      server,
      discovery: { docker: { enabled: true, endpoint: `tcp://127.0.0.1:${backend.port}` } },
    },
    { args: BASE, env },
  );
  // Passkeys need a name.
  const home = `http://localhost:${mullion.port}`;
  const { call, untried } = checkedClient(home, document);
  const owner = { username: 'owner', password: PASSWORD };
  const signIn = () => call('signIn', { body: owner });
  async function restore(id, given) {
    const starts = () => mullion.log().split('Mullion is ready').length;
    const before = starts();
    await call(id, given);
    await expect.poll(starts).toBe(before + 1);
    await signIn();
  }

  await call('listApps', {}, 401);
  const token = readFileSync(`${mullion.dataFolder}/setup-token`, 'utf8').trim();
  await call('claim', { body: { method: 'builtin', token, ...owner } });
  await useApps(call, backend);
  await useGateway(call, backend, http);
  await useHttpsGuide(call, server);
  await useAccounts(call);
  await useCredentials(call, home);
  await signIn();
  await useSettings(call, backend);
  await useBans(call, mullion.port);
  await meetRefusals(call);

  await restore('restoreBackup', { body: await call('createBackup', { body: {} }) });
  await restore('restoreSnapshot', { name: (await call('listSnapshots'))[0].name });
  await call('endSession', { id: (await call('listSessions', { all: true }))[0].id });
  await signIn();
  await call('signOut');
  expect([...untried], 'Each operation needs a call in this file').toEqual([]);
});
