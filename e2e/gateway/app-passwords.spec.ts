import { once } from 'node:events';
import { WebSocket, WebSocketServer } from 'ws';
import { audit, button, field } from '../support/screen';
import { PASSWORD, sessionOf, submitPassword } from '../support/sign-in';
import { AS_PAGE, ask } from '../support/wire';
import { expect, test } from './yard';

const basic = (name: string, password: string) => ({ authorization: `Basic ${btoa(`${name}:${password}`)}` });

test('an app password opens its own sites to a client, and nothing else, until it is revoked', async ({
  yard,
  page,
  startBackend,
}) => {
  const backend = await startBackend(({ headers }, response) =>
    response.end(`${headers['x-user']} ${headers.authorization}`),
  );
  new WebSocketServer({ server: backend.server });
  const fields = {
    backend_url: backend.origin,
    require_auth: true,
    basic_auth: true,
    proxy_headers: { 'X-User': '${user}' },
  };
  const paths = [
    { path: '/admin', min_role: 'admin' },
    { path: '/vault', require_second_step: true },
  ];
  const [dav, other] = [
    await yard.site({ ...fields, paths, auth_bypass: [{ path: '/open' }] }),
    await yard.site(fields),
  ];

  await page.goto(`${yard.mullion.origin}/account`);
  await submitPassword(page, 'kid');
  await button(page, 'Add app password').click();
  await field(page, 'Name').fill('Calendar');
  await field(page, dav.domain).check();
  await audit(page, 'app password', page.getByRole('dialog'));
  await button(page, 'Make it').click();
  const password = await field(page, 'App password').inputValue();
  await button(page, 'Done').click();
  const headers = basic('Kid', password);

  expect(await dav.ask('/', { method: 'PROPFIND' })).toMatchObject({
    status: 401,
    headers: { 'www-authenticate': expect.stringMatching(/^Basic /) },
  });
  expect((await dav.ask('/', { headers: AS_PAGE })).status).toBe(302);
  expect((await dav.ask('/', { method: 'PROPFIND', headers })).text).toBe('kid undefined');
  expect(await dav.statusesOf(['/admin', '/vault'], { headers })).toEqual([403, 401]);
  expect((await dav.ask('/open', { headers: basic('kid', PASSWORD) })).text).toBe('undefined undefined');
  const elsewhere = [
    dav.ask('/', { headers: basic('kid', PASSWORD) }),
    dav.ask('/', { headers: { ...basic('root', password), ...AS_PAGE } }),
    other.ask('/', { headers }),
    ask(yard.mullion.port, '/api/identity', { headers }),
  ];
  expect((await Promise.all(elsewhere)).map(({ status }) => status)).toEqual([401, 401, 401, 401]);
  await expect(sessionOf(yard.mullion.origin, 'kid', password)).rejects.toThrow();
  expect(yard.mullion.log()).toContain('Failed sign-in from 127.0.0.1 (app password)');
  expect(JSON.stringify(await yard.api('GET', '/api/users')) + yard.mullion.log()).not.toContain(password);

  const socket = new WebSocket(`ws://127.0.0.1:${yard.ports.http}/`, { headers: { ...headers, host: dav.domain } });
  await once(socket, 'open');
  await button(page, 'Revoke Calendar').click();
  await Promise.all([once(socket, 'close'), button(page, 'Revoke').click()]);
  expect((await dav.ask('/', { headers })).status).toBe(401);
});
