// The manual's recipes as they are written, but for where things are.
import { parse } from 'yaml';
import { snippetsUnder } from '../behind/front-proxies';
import { expect, test } from './yard';

const siteUnder = (heading) => ({
  ...parse(snippetsUnder(heading, 'recipes.md')[0]).server.gateway_sites[0],
  tls: 'none',
});

test('the recipes do what they say', async ({ yard, startBackend }) => {
  const backend = await startBackend();
  backend.server.on('upgrade', ({ headers }, socket) =>
    socket.end(`HTTP/1.1 101 Switching Protocols\r\nUpgrade: ${headers.upgrade}\r\nConnection: upgrade\r\n\r\n`),
  );
  const withBackend = (heading) => yard.site({ ...siteUnder(heading), backend_url: backend.origin });

  const www = await yard.site(siteUnder('From www to the bare name'));
  expect((await www.ask('/a?b')).headers.location).toBe('https://example.com/a?b');
  const landing = await yard.site({
    ...siteUnder('A landing page'),
    root: yard.folderWith({ 'index.html': 'Welcome' }),
  });
  expect((await landing.ask('/')).text).toBe('Welcome');
  expect(await (await withBackend('A guarded /admin')).statusesOf(['/', '/admin'])).toEqual([200, 403]);
  expect(await (await withBackend('Nextcloud')).ask('/.well-known/caldav', { method: 'PROPFIND' })).toMatchObject({
    status: 301,
    headers: { location: '/remote.php/dav/' },
  });
  const headers = { connection: 'upgrade', upgrade: 'tailscale-control-protocol' };
  expect((await (await withBackend('Headscale')).ask('/ts2021', { method: 'POST', headers })).status).toBe(101);
});
