// Which stored app a tile of another dashboard is. A name alone does not tell, since two dashboards may both have a Plex.
import type { App } from '../../config';
import { parseAddress } from '../../config/values/address';
import type { TileOrigin } from '../source';
import { digestOf, marksOf } from './tile-marks';

export interface Arrival extends TileOrigin {
  entry: App;
}

interface Likeness {
  ofTile: (tile: Arrival) => unknown[][];
  ofStored: (app: App) => unknown[][];
}

/** What the file said when the app was last imported, against what it says now. */
const unchangedIn = (...fields: ('name' | 'url' | 'group')[]): Likeness => ({
  ofTile: ({ from, title, entry }) => [
    [from, ...fields.map((field) => digestOf(field, field === 'name' ? title : entry[field]))],
  ],
  ofStored(app) {
    const marks = marksOf(app);
    return marks.from ? [[marks.from, ...fields.map((field) => marks[field] ?? digestOf(field, undefined))]] : [];
  },
});

function pairs(names: string[], addresses: (string | undefined)[]): string[][] {
  const urls = addresses.flatMap((address) => parseAddress(address ?? '') ?? []);
  const places = urls.map(({ origin, pathname }) => origin + pathname.replace(/\/$/, ''));
  return [...new Set(names)].flatMap((name) => places.map((place) => [digestOf('name', name), place]));
}

/** For an app that was made by hand, or came from another kind of file. */
const sameNameAndAddress: Likeness = {
  ofTile: ({ title, link, entry }) => pairs([title], [link, entry.url]),
  ofStored: ({ name, slug, url, external_url }) => pairs([name, slug, name.replace(/ \d+$/, '')], [url, external_url]),
};

/** The surest first. */
const LIKENESSES = [
  unchangedIn('name', 'url', 'group'),
  unchangedIn('name', 'url'),
  sameNameAndAddress,
  unchangedIn('name', 'group'),
  unchangedIn('url', 'group'),
];

export function matchTiles(tiles: Arrival[], stored: readonly App[]): Map<Arrival, App> {
  const matches = new Map<Arrival, App>();
  const free = new Set(stored);
  for (const { ofTile, ofStored } of LIKENESSES) {
    if (free.size === 0 || matches.size === tiles.length) break;
    const keyed = [...free].reverse().flatMap((app) => ofStored(app).map((key) => ({ key: key.join(' '), app })));
    const byKey = new Map<string, App[]>();
    for (const { key, app } of keyed)
      byKey
        .set(key, byKey.get(key) ?? [])
        .get(key)
        ?.push(app);
    const claim = (key: unknown[]) => {
      const apps = byKey.get(key.join(' ')) ?? [];
      for (let app = apps.pop(); app; app = apps.pop()) if (free.delete(app)) return app;
    };
    for (const tile of tiles.filter((waiting) => !matches.has(waiting))) {
      const app = ofTile(tile).reduce<App | undefined>((found, key) => found ?? claim(key), undefined);
      if (app) matches.set(tile, app);
    }
  }
  return matches;
}
