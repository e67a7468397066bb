import type { Changes } from '../../config/validate';
import type { Place, Source } from '../source';
import type { GivenFile } from './given-file';
import { Placeholders } from './placeholders';

/** A kind of file that can be imported. */
export interface Format {
  name: string;
  matches: (file: GivenFile) => boolean;
  isBinary?: true;
  /** For a file that is no valid YAML: is it meant to be of this format? */
  resembles?: RegExp;
  /** The paths and patterns that a file includes. Those files are left to this format, to read where they are included. */
  includesIn?: (file: GivenFile) => string[];
  /** Gets all its files at once. Throws `Unreadable` for a fault that it cannot read past. */
  read: (files: GivenFile[], intake: Intake) => void | Promise<void>;
}

/** Its cause is in our own words, and never quotes a value. */
export class Unreadable extends Error {
  constructor(
    cause: string,
    readonly place?: Place,
  ) {
    super(cause);
  }
}

export const placeIn = ({ name }: Pick<GivenFile, 'name'>, line?: number): Place => ({ file: name || undefined, line });

/** What the formats of one import write into. */
export class Intake {
  readonly source: Source = {
    formats: [],
    groups: [],
    apps: [],
    tiles: { apps: new Map(), groups: new Set() },
    sites: [],
    users: [],
    streams: [],
    doubts: new Map(),
    hostNames: new Set(),
    placeholders: [],
    leftOut: [],
    places: new Map(),
  };
  readonly placeholders: Placeholders;

  constructor(
    values: ReadonlyMap<string, string>,
    /** The given files that an include stands for. */
    readonly include: (pattern: string, from: GivenFile) => GivenFile[],
    unset?: string,
  ) {
    this.placeholders = new Placeholders(values, unset);
  }

  leaveOut(what: string, why: string, place?: Place): void {
    this.source.leftOut.push({ what, why, ...place });
  }

  /** With a `doubt`, which reads on from "Disabled, since", it arrives disabled unless it runs here already. */
  addSite(site: Changes & { domain: string; aliases?: string[] }, place?: Place, doubt?: string): void {
    const { sites, places, doubts } = this.source;
    if (place) places.set(`server.gateway_sites.${sites.length}`, place);
    if (doubt) doubts.set(site.domain.toLowerCase(), doubt);
    sites.push(site);
    for (const name of [site.domain, ...(site.aliases ?? [])]) this.noteHostName(name);
  }

  /** Also for a name that gets no site. */
  noteHostName(name: string): void {
    this.source.hostNames.add(name.toLowerCase());
  }
}
