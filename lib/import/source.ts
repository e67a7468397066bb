import type { LeftOut } from '../config/api/import';
import type { Changes } from '../config/validate';

/** What a file holds, in the config file's keys and not yet validated. */
export interface Source {
  format: string;
  groups: unknown[];
  apps: unknown[];
  sites: unknown[];
  users?: unknown[];
  settings?: Changes;
  /** The source stands behind a login that is not imported. */
  isBehindLogin?: boolean;
  /** The file was not Unicode, and was taken for Windows-1252. */
  isEncodingGuessed?: boolean;
  leftOut: LeftOut[];
  /** Where an entry or a key stands in the file. */
  lineOf?: (path: PropertyKey[]) => number;
}

/** A name from the file, for a message. It may be of any length, and may head any number of them. */
export const quoted = (name: string): string => `"${name.trim().slice(0, 100)}"`;
