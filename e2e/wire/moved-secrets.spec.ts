import { expect, test } from '../support';
import { button } from '../support/screen';

const [url, other] = ['http://127.0.0.1:9', 'http://127.0.0.1:10'];
const proxy_headers = { 'X-Key': 'hunter2' };

test('a new address asks for the stored secrets again, also where a save leaves them out', async ({ startMullion }) => {
  const config = (address) => ({
    auth: { method: 'none', oidc: { issuer_url: url, client_id: 'mullion', client_secret: 'hunter2' } },
    apps: [{ name: 'Wiki', url: address }],
  });
  const { api, restart } = await startMullion(config(url));
  const faultsOf = async (...call) => Object.keys((await api(...call)).body.fields ?? {});
  const patch = (path, body) => faultsOf('PATCH', `/api/${path}`, body);

  await patch('apps/wiki', { proxy_headers });
  expect(await patch('apps/wiki', { url: other })).toEqual(['proxy_headers.X-Key']);
  expect(await patch('apps/wiki', { url: `${url}/folder` })).toEqual([]);
  expect(await patch('apps/wiki', { url: other, proxy_headers })).toEqual([]);
  expect((await api('POST', '/api/apps/wiki/diagnosis', { url })).status).toBe(412);

  await api('POST', '/api/sites', { domain: 'a.test', backend_url: [url, other], proxy_headers, enabled: false });
  expect(await patch('sites/a.test', { backend_url: url })).toEqual([]);
  expect(await patch('sites/a.test', { backend_url: other })).toEqual(['proxy_headers.X-Key']);
  expect(await patch('sites/a.test', { paths: [{ path: '/x', backend_url: other }] })).toEqual(['proxy_headers.X-Key']);

  expect(await faultsOf('POST', '/api/settings/oidc-test', { issuer_url: other })).toEqual(['client_secret']);

  await restart({ config: config('http://127.0.0.1:11') });
  const moved = { url: 'http://127.0.0.1:11', proxy_headers: { 'X-Key': '********' } };
  expect((await api('GET', '/api/apps/wiki')).body, 'the config file may move an app').toMatchObject(moved);
});

test('the doctor’s fix of an address keeps the secrets', async ({ page, borrowMullion, startBackend }) => {
  const backend = await startBackend();
  const { api, origin } = await borrowMullion({
    apps: [{ name: 'Wiki', url: `https://me:hunter2@127.0.0.1:${backend.port}`, proxy: true, proxy_headers }],
  });
  await page.goto(`${origin}/settings/apps`);
  await page.waitForFunction(() => history.state);
  await button(page, 'Actions for Wiki').click();
  await page.getByRole('menuitem', { name: 'Diagnose' }).click();
  await button(page, 'Use http://').click();
  await expect(page.getByText('It cannot be reached')).toBeHidden();

  expect((await api('GET', '/proxy/wiki/after')).status).toBe(200);
  const { headers } = backend.requests.find((request) => request.url === '/after');
  expect(headers).toMatchObject({ 'x-key': 'hunter2', authorization: `Basic ${btoa('me:hunter2')}` });
});
