import { join } from 'node:path';
import { causeOf } from '../backend/failures';
import { optionsForApp } from '../backend/probe';
import { resolveAddress, type App, type Group } from '../config';
import type { Changes } from '../config/validate';
import type { Logger } from '../log';
import type { SnapshotSource } from '../store/snapshot';
import { brandTile, bundledIcon, bundledNames, lucideTags } from './bundled';
import { DownloadCache, RETRY_AFTER_MS } from './cache';
import { DashboardIcons } from './dashboard-icons';
import { download, imageBytesOf } from './download';
import { findFavicon } from './favicon';
import { imageOf, type Image } from './image';
import { bestMatches } from './search';
import { catalogueIcon } from './stand-in';
import { Uploads } from './uploads';

const DAY_MS = 24 * 3600_000;

export type IconSet = 'dashboard' | 'simple' | 'lucide' | 'material' | 'custom';

/** An image, and how long a browser may keep it. */
export type ServedIcon = Image & { maxAgeMs: number };

const keptFor = (maxAgeMs: number, image?: Image): ServedIcon | undefined => image && { ...image, maxAgeMs };

/** Every icon that the dashboard shows comes from here, so a browser asks no other host. */
export class Icons {
  private readonly cache: DownloadCache;
  private readonly dashboard: DashboardIcons;
  private readonly uploads: Uploads;
  private readonly log: Logger;

  constructor(dataFolder: string, store: SnapshotSource, log: Logger) {
    this.log = log;
    this.uploads = new Uploads(join(dataFolder, 'icons'));
    this.cache = new DownloadCache(join(dataFolder, 'icon-cache'), (err) => log.warn({ err }, 'Cannot cache an icon'));
    this.dashboard = new DashboardIcons(
      this.cache,
      () => store.snapshot.settings.icons,
      (error) => log.warn({ cause: causeOf(error) }, 'Cannot reach Dashboard Icons, so Simple Icons stand in'),
    );
  }

  async named(set: IconSet, name: string, variant?: string): Promise<ServedIcon | undefined> {
    if (set === 'custom') return keptFor(DAY_MS, await this.uploads.image(name));
    const image = await (set === 'dashboard' ? this.dashboard.image(name, variant) : bundledIcon(set, name));
    if (image || set !== 'dashboard') return keptFor(30 * DAY_MS, image);
    return keptFor(RETRY_AFTER_MS, await brandTile(name));
  }

  /** For an app or a group whose icon no set has. It may yet turn up, so a browser soon asks again. */
  async standIn(set: IconSet, name: string, owner: string): Promise<ServedIcon | undefined> {
    return keptFor(RETRY_AFTER_MS, await catalogueIcon([name, owner], set !== 'dashboard'));
  }

  /** The favicon or the address that is stored for an app or a group. No caller can name an address. */
  async fetchedFor(owner: App | Pick<Group, 'name' | 'icon'>): Promise<ServedIcon | undefined> {
    const app = 'slug' in owner ? owner : undefined;
    const { type, url: address } = owner.icon ?? {};
    const url = resolveAddress((type === 'favicon' ? app?.url : type === 'url' ? address : undefined) ?? '');
    if (!url) return;
    const isOnApp = app && resolveAddress(app.url)?.hostname === url.hostname;
    const options = isOnApp ? optionsForApp(app, url) : undefined;
    const find = () => (app && type === 'favicon' ? findFavicon(app, url) : download(url, options).then(imageBytesOf));
    const bytes = await this.cache.get(JSON.stringify([type, url, options]), DAY_MS, () =>
      find().catch((error: unknown) => {
        this.log.debug({ owner: owner.name, cause: causeOf(error) }, 'Cannot fetch an icon');
        return undefined;
      }),
    );
    return keptFor(DAY_MS, imageOf(bytes));
  }

  async search(set: IconSet, query: string): Promise<string[]> {
    if (set === 'custom') return bestMatches(query, await this.uploads.names());
    if (set === 'dashboard') return bestMatches(query, await this.dashboard.names());
    if (set !== 'lucide') return bestMatches(query, await bundledNames(set));
    // The folder also holds each icon's former names, which the tags leave out.
    const tags = await lucideTags();
    return bestMatches(query, Object.keys(tags), tags);
  }

  upload(upload: Changes): Promise<string> {
    return this.uploads.add(upload);
  }

  removeUpload(file: string): Promise<void> {
    return this.uploads.remove(file);
  }
}
