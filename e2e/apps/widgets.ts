import { statfsSync } from 'node:fs';
import { freemem, tmpdir, totalmem } from 'node:os';
import { expect, test } from '../support';
import { OWNED, sessionOf } from '../support/sign-in';
import { basic } from './support/helpers';
import { install } from './support/install';
import { launchProgram, PROGRAMS } from './support/programs';
import { NZB_BYTES } from './support/programs/nzbget';
import { TORRENT_BYTES } from './support/programs/torrent';

const between = (least: number, most: number) => ({
  asymmetricMatch: (value: unknown) => typeof value === 'number' && value >= least && value <= most,
  toString: () => 'between',
  toAsymmetricMatcher: () => `between ${least} and ${most}`,
});

/** What the web seed gives. A speed in bits or in KiB would miss it. */
const Down = between(300_000, 5_000_000);
const downloading = (title: string) => [{ title, progress: between(0.001, 0.5) }];

/** Programs differ in how much of the cache they count. */
const memory = () => between(1, 100 * (1 - freemem() / totalmem()) + 15);

function freeBytes() {
  const { bavail, bsize } = statfsSync(tmpdir());
  return between(bavail * bsize * 0.8, bavail * bsize * 1.2);
}

const EXPECTED: Record<keyof typeof PROGRAMS, () => { figures: object; items?: object[] }> = {
  qbittorrent: () => ({
    figures: { Down, Up: 0, Downloads: 1, Left: between(TORRENT_BYTES / 2, TORRENT_BYTES - 1) },
    items: downloading('holiday-film'),
  }),
  transmission: () => ({ figures: { Down, Up: 0, Downloads: 1, Seeding: 0 }, items: downloading('field-recordings') }),
  deluge: () => ({ figures: { Down, Up: 0, Downloads: 1, Seeding: 0 }, items: downloading('garden-tour') }),
  nzbget: () => ({
    figures: { Down: 0, Queued: 1, Left: NZB_BYTES, Free: freeBytes() },
    items: [{ title: 'evening-lecture', progress: 0 }],
  }),
  syncthing: () => ({ figures: { 'In sync': 100, Devices: 0, Down: 0, Up: 0 }, items: [] }),
  prometheus: () => ({
    figures: { Up: 1, Down: 1, Firing: 1, Pending: 0 },
    items: [{ title: 'TargetDown', detail: 'The printer does not answer', at: expect.any(String) }],
  }),
  netdata: () => ({
    figures: { CPU: between(0.01, 100.1), Memory: memory(), Warnings: 1, Critical: 0 },
    items: [{ title: 'memory_in_use', detail: expect.stringMatching(/\d MiB$/) }],
  }),
  glances: () => ({
    figures: { CPU: between(0, 100), Memory: memory(), Disk: between(0.1, 100), Load: between(0, 500) },
  }),
};

for (const type of Object.keys(PROGRAMS) as (keyof typeof PROGRAMS)[]) {
  const { name, secrets } = PROGRAMS[type];

  test(`${name} installs for its widget`, { tag: '@install' }, () => install(PROGRAMS[type]));

  test(`${name}'s widget reads it`, { tag: '@widget' }, async ({ startMullion }) => {
    const { app, stop } = await launchProgram(type);
    try {
      const right = { ...app, widget: { ...app.widget, interval: '2s' } };
      const wrong = {
        ...app,
        name: 'Wrong',
        slug: 'wrong',
        widget: { ...app.widget, [secrets?.key ? 'key' : 'password']: 'wrong' },
      };
      const { api, origin } = await startMullion({ auth: OWNED, apps: [right, wrong] });
      const session = await sessionOf(origin, 'owner');
      const read = async (slug: string) => (await api('GET', `/api/apps/${slug}/widget`, undefined, session)).body;

      // First, so that a ban would show in the right widget.
      if (secrets)
        for (let tries = 0; tries < 6; tries++)
          expect(await read('wrong')).toMatchObject({ refused: true, fields: [] });

      await expect(async () => {
        const { fields, list, error } = await read(type);
        const figures = Object.fromEntries(fields.map(({ label, value }) => [label, value]));
        expect({ figures, items: list?.items, error }).toEqual(EXPECTED[type]());
      }).toPass({ timeout: 45_000 });

      for (const { page } of (await read(type)).fields)
        if (page) expect((await fetch(app.url + page, { headers: basic('ada') })).status, page).toBe(200);
    } finally {
      await stop();
    }
  });
}
