import { expect, test } from '../support';
import { audit, button } from '../support/screen';

const SONARR = {
  Id: 'abc',
  Names: ['/tv'],
  Image: 'linuxserver/sonarr',
  State: 'running',
  Labels: { 'mullion.app.icon': 'lucide-tv', 'mullion.app.nmae': 'TV' },
  NetworkSettings: { Networks: { web: { IPAddress: '127.0.0.1' } } },
};

test('a container is imported and controlled from its page and its tile', async ({
  page,
  startMullion,
  startBackend,
}) => {
  const posts: unknown[] = [];
  const daemon = await startBackend(({ method, url }, response) => {
    if (method === 'POST') posts.push(url?.split('?')[0]);
    const State = posts.includes('/containers/abc/stop') ? 'exited' : 'running';
    if (url?.startsWith('/containers/json')) response.end(JSON.stringify([{ ...SONARR, State }]));
    else response.writeHead(method === 'POST' ? 204 : 403).end();
  });
  const docker = { enabled: true, lifecycle_enabled: true, endpoint: `tcp://127.0.0.1:${daemon.port}` };
  const { origin } = await startMullion({ auth: { method: 'none', setup_complete: true }, discovery: { docker } });
  await page.goto(`${origin}/settings/docker`);
  await button(page, 'Import tv').click();
  await audit(page, 'docker', page.getByText('Imported as Sonarr'));
  await button(page, 'Restart tv').click();
  await expect.poll(() => posts).toEqual(['/containers/abc/restart']);

  await page.goto(origin);
  const tile = page.getByRole('main').getByRole('listitem').filter({ hasText: 'Sonarr' });
  await expect(tile.getByRole('img', { name: 'Container running' })).toBeVisible();
  await tile.getByRole('button', { name: /for Sonarr/ }).click();
  await page.getByRole('menuitem', { name: 'Stop container' }).click();
  await expect(tile).toContainText('stopped');

  const farPosts: unknown[] = [];
  const far = await startBackend(({ method, url }, response) => {
    if (method === 'POST') farPosts.push(url?.split('?')[0]);
    const Ports = [{ PrivatePort: 8989, PublicPort: 9, Type: 'tcp' }];
    if (url?.startsWith('/containers/json')) response.end(JSON.stringify([{ ...SONARR, Ports }]));
    else response.writeHead(method === 'POST' ? 204 : 403).end();
  });
  await page.goto(`${origin}/settings/docker`);
  await page.getByText('Further endpoints').click();
  await button(page, 'Add endpoint').click();
  const further = page.getByRole('group', { name: 'further endpoint 1' });
  await further.getByLabel('Name', { exact: true }).fill('nas');
  await further.getByLabel('Endpoint', { exact: true }).fill(`tcp://127.0.0.1:${far.port}`);
  await button(page, 'Save').click();
  await button(page, 'Import tv on nas').click();
  await expect(page.getByText('Imported as Sonarr (nas)')).toBeVisible();
  await expect(page.getByText('Labels not understood: mullion.app.nmae')).toHaveCount(2);
  await page.goto(origin);
  const twin = page.getByRole('main').getByRole('listitem').filter({ hasText: 'Sonarr (nas)' });
  await expect(twin.getByRole('img', { name: 'Container running' })).toBeVisible();
  await twin.getByRole('button', { name: /for Sonarr/ }).click();
  await page.getByRole('menuitem', { name: 'Restart container' }).click();
  await expect.poll(() => [farPosts, posts.length]).toEqual([['/containers/abc/restart'], 2]);
});
