import type { LeftOut, Placeholder } from '../config/api/import';
import type { Changes } from '../config/validate';
import type { Path } from './values';

export type Place = Pick<LeftOut, 'file' | 'line'>;

/** What tells whether a tile of another dashboard is an app that is stored already. */
export interface TileOrigin {
  /** The kind of file. */
  from: string;
  /** Its name there, with no number added. */
  title: string;
  /** What it opened there. */
  link: string;
  /** For the preview. */
  note?: string;
}

/** What the files hold, in the config file's keys and not yet validated. It is plain data, since it crosses threads. */
export interface Source {
  formats: string[];
  groups: unknown[];
  apps: unknown[];
  /** Those of `apps` and `groups` that come from other dashboards, by their indexes. */
  tiles: { apps: Map<number, TileOrigin>; groups: Set<number> };
  sites: unknown[];
  users: unknown[];
  /** These join the stored ones. */
  streams: unknown[];
  settings?: Changes;
  /** By a site's domain, why it would be more open here than it was. */
  doubts: Map<string, string>;
  /** Every host name that a server's files answer for. One that ends up with no site must not fall to a wildcard. */
  hostNames: Set<string>;
  /** The source stands behind a login that is not imported. */
  isBehindLogin?: boolean;
  /** A file was not Unicode, and was taken for Windows-1252. */
  isEncodingGuessed?: boolean;
  /** The first thing left out for which the server itself would refuse the files. */
  fault?: LeftOut;
  placeholders: Placeholder[];
  leftOut: LeftOut[];
  /** Where entries and keys stand, by their dotted paths in a config file. */
  places: Map<string, Place>;
}

/** A doubt that is given only where there is no other, and that falls away where Mullion asks CrowdSec too. */
export const NEEDS_CROWDSEC = 'CrowdSec guarded it; set auth.bans.crowdsec first';

/** The place of the longest start of the path that is known. */
export function lineIn({ places }: Source, path: Path): Place | undefined {
  return path.map((_, cut) => places.get(path.slice(0, path.length - cut).join('.'))).find(Boolean);
}

/** A name from the file, for a message. It may be of any length, and may head any number of them. */
export const quoted = (name: string): string => `"${name.trim().slice(0, 100)}"`;
