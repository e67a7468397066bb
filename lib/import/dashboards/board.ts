import ipaddr from 'ipaddr.js';
import { oncePer } from '../../basics/once-per';
import { findInCatalogue } from '../../catalogue';
import { parseAddress } from '../../config/values/address';
import { MAX_APPS } from '../../config/entities/app';
import { color, isBlank } from '../../config/values/fields';
import { groupKey } from '../../config/entities/group';
import { withoutSecrets } from '../../config/secrets/app';
import { slugFromName } from '../../config/values/slug';
import type { Changes } from '../../config/validate';
import type { GivenFile } from '../reading/given-file';
import { placeIn, type Format, type Intake } from '../reading/intake';
import { quoted, type Source } from '../source';
import { iconFrom } from '../../catalogue/foreign/icons';
import { textOf, type Path } from '../values';

/** A link on another dashboard, with its values as the file has them. */
interface Tile {
  name: unknown;
  url: unknown;
  group?: string;
  icon?: unknown;
  color?: unknown;
  healthUrl?: unknown;
  /** Why not everyone saw it. */
  hidden?: string;
  /** Keys that have no counterpart. Their values may be secrets, so only their names come here. */
  unused: string[];
  settings?: Changes;
}

const PLACEHOLDER = /\uE000|\$\{|\{\{/;
const LAN_NAME = /^[^.]+$|\.(local|lan|home|lab|internal|localdomain|localhost|home\.arpa|ts\.net)$/;

function isOnLan({ hostname }: URL): boolean {
  const host = hostname.replace(/^\[|\]$/g, '');
  return ipaddr.isValid(host) ? ipaddr.process(host).range() !== 'unicast' : LAN_NAME.test(host);
}

function addressOf(value: unknown): URL | undefined {
  const typed = textOf(value);
  return typed && !PLACEHOLDER.test(typed) ? parseAddress(typed) : undefined;
}

function faultIn(address = ''): string {
  if (!address) return 'it has no address';
  if (address.startsWith('#')) return 'it links to another page of the dashboard, not to an app';
  return PLACEHOLDER.test(address)
    ? 'its address holds a placeholder; write the address out'
    : 'its address is not an http or https one';
}

/** A longer one would be refused, and every app of the group with it. */
const shortened = (group?: string) => group?.slice(0, 100).trim();

export const otherKeys = (entry: Changes, used: string[]) =>
  Object.keys(entry).filter((key) => !used.includes(key) && !isBlank(entry[key]));

/** Collects another dashboard's tiles as groups and apps. */
export class Board {
  readonly source: Source;
  readonly #groups = new Set<string>();
  readonly #slugs = new Set<string>();
  readonly #repeats = new Map<string, number>();

  /** The one that is being read. */
  file?: GivenFile;

  constructor(readonly intake: Intake) {
    this.source = intake.source;
  }

  leaveOut(what: string, why: string, path: Path): void {
    this.intake.leaveOut(what, why, this.file && placeIn(this.file, this.file.yaml.lineOf(path)));
  }

  leaveOutKeys(keys: string[], owner: string, path: Path): void {
    if (keys.length > 0) this.leaveOut(`${keys.join(', ')} of ${owner}`, 'Mullion has no counterpart', path);
  }

  addGroup(title: string | undefined, settings: Changes = {}): void {
    const name = shortened(title);
    if (!name || this.#groups.has(groupKey(name))) return;
    this.source.groups.push({ name, order: this.#groups.size, ...settings });
    this.#groups.add(groupKey(name));
  }

  addTile(tile: Tile, path: Path): void {
    const url = addressOf(tile.url);
    const title = textOf(textOf(tile.name)?.replace(/[\s\p{Cc}]+/gu, ' ')) ?? url?.hostname;
    if (!url || !title) {
      return this.leaveOut(title ? `app ${quoted(title)}` : 'an entry without a name', faultIn(textOf(tile.url)), path);
    }
    if (this.source.apps.length >= MAX_APPS) {
      return this.leaveOut(`app ${quoted(title)}`, `there can be at most ${MAX_APPS} apps`, path);
    }
    const name = this.#freeName(title);
    const what = `app ${quoted(name)}`;
    const known = findInCatalogue({ name: title });
    const icon = iconFrom(tile.icon);
    const health = addressOf(tile.healthUrl);
    const { app, omitted } = withoutSecrets<Changes>({
      name,
      url: url.href,
      group: shortened(tile.group),
      order: this.source.apps.length,
      icon: icon ?? known?.icon,
      color: color.safeParse(tile.color).data ?? known?.color,
      // Public sites mostly forbid frames, and are not ours to proxy.
      ...(isOnLan(url) ? { proxy: true, open_mode: 'iframe', ...known?.settings } : { open_mode: 'new_tab' }),
      ...(health && { health_check: true, health_url: health.href }),
      ...tile.settings,
      ...(tile.hidden && { enabled: false }),
    });
    this.addGroup(tile.group);
    this.source.apps.push(app);

    for (const place of omitted) this.leaveOut(`${place} of ${what}`, 'secrets are not carried over', path);
    if (tile.hidden) this.leaveOut(`visibility of ${what}`, `${tile.hidden}, so it is imported disabled`, path);
    if (!icon && textOf(tile.icon)) this.leaveOut(`icon of ${what}`, 'it is a file or a set that Mullion lacks', path);
    if (!health && textOf(tile.healthUrl)) {
      this.leaveOut(`health check of ${what}`, faultIn(textOf(tile.healthUrl)), path);
    }
    this.leaveOutKeys(tile.unused, what, path);
  }

  #freeName(title: string): string {
    let name = title;
    const stem = slugFromName(title);
    let count = this.#repeats.get(stem) ?? 1;
    while (this.#slugs.has(slugFromName(name))) name = `${title} ${++count}`;
    this.#repeats.set(stem, count);
    this.#slugs.add(slugFromName(name));
    return name;
  }
}

/** All dashboards of one import share a board, so that no two of their apps get one name. */
const boardOf = oncePer((intake: Intake) => new Board(intake));

/** A `Format.read` from what reads one file's YAML or JSON. */
export const eachOnBoard =
  (read: (value: unknown, board: Board) => void): Format['read'] =>
  (files, intake) => {
    for (const file of files) read(file.value, Object.assign(boardOf(intake), { file }));
  };
