// `npm run screenshots` writes the pictures in docs/images, from the real programs that `npm run test:apps` installs.
import { findInCatalogue, presetOf } from '../lib/catalogue';
import { launchProgram } from './apps/support/programs';
import { expect, test } from './support';
import { OWNED, signIn } from './support/sign-in';

const GROUPS = {
  Downloads: { qbittorrent: 'Torrents', transmission: 'Linux images' },
  Files: { syncthing: 'Phones and laptops', deluge: 'Seed box', nzbget: 'Usenet' },
  Monitoring: { glances: 'The server', prometheus: 'Metrics and alerts', netdata: 'Live charts' },
};
/** Long enough for trend lines. */
const WATCHED_MS = 45_000;

test.use({ viewport: { width: 1360, height: 800 }, deviceScaleFactor: 1.5 });

const stops = [];
test.afterAll(() => Promise.all(stops.map((stop) => stop())));

test('the overview, and an app in its frame', async ({ page, startMullion }) => {
  test.setTimeout(300_000);
  const apps = [];
  for (const [group, members] of Object.entries(GROUPS)) {
    for (const [type, description] of Object.entries(members)) {
      const { app, stop } = await launchProgram(type);
      stops.push(stop);
      const widget = { ...app.widget, interval: '2s' };
      apps.push({
        ...presetOf(findInCatalogue(app)),
        ...app,
        group,
        description,
        widget,
        proxy: true,
        health_check: true,
      });
    }
  }
  const { origin } = await startMullion({ auth: OWNED, groups: Object.keys(GROUPS).map((name) => ({ name })), apps });

  await signIn(page, origin, 'owner');
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.goto(origin);
  await expect(page.getByRole('main').getByRole('button', { name: /: Up$/ })).toHaveCount(apps.length, {
    timeout: 40_000,
  });
  await page.waitForTimeout(WATCHED_MS);
  await page.screenshot({ path: 'docs/images/overview.png', animations: 'disabled' });

  await page.goto(`${origin}/#netdata`);
  await expect(page.frameLocator('iframe').getByText('System Overview').first()).toBeVisible({ timeout: 60_000 });
  await page.waitForTimeout(8000);
  await page.screenshot({ path: 'docs/images/app.png', animations: 'disabled' });
});
