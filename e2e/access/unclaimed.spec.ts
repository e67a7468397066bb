import { expect, test } from '../support';
import { AS_PAGE, AS_UPGRADE, ask } from '../support/wire';

test('before setup, neither a bypass rule nor a trusted network lets anyone in', async ({
  startMullion,
  startBackend,
}) => {
  const backend = await startBackend();
  const { port } = await startMullion({
    auth: { trusted_networks: ['127.0.0.1'] },
    apps: [{ name: 'A', url: backend.origin, proxy: true, auth_bypass: [{ path: '/feed' }] }],
  });
  for (const path of ['/', '/api/apps', '/api/events', '/proxy/a/', '/proxy/a/feed'])
    for (const headers of [{}, AS_UPGRADE]) expect((await ask(port, path, { headers })).status, path).toBe(401);
  expect((await ask(port, '/proxy/a/feed', { headers: AS_PAGE })).headers.location).toBe('/setup');
  expect(backend.requests).toEqual([]);
});
