import type { App } from '../config';

/** What is known of an app before anyone has installed it. */
export interface CatalogueEntry {
  name: string;
  /** Other names that it goes by, or that its page has for a title. */
  aliases: string[];
  /** Docker images without registry or tag. A bare name stands for any publisher's. */
  images: string[];
  icon: { type: 'simple' | 'lucide'; name: string };
  color: string;
  group: string;
  scheme: 'http' | 'https';
  /** The port at which it is usually found. */
  port: number;
  /** The port inside its container, where `port` is only the usual mapping of it. */
  innerPort?: number;
  /** Where its interface starts. Empty at the root. */
  path: string;
  /** A path that tells whether it is up. */
  healthPath: string;
  /** What it needs in order to work in the dashboard. */
  settings: Partial<App>;
  /** One line on those settings, or on a need that no setting can meet. */
  note?: string;
}

/** An icon is the name of a Simple Icon, or `lucide:` and the name of a Lucide one. */
type Row = [name: string, port: number, icon: string, color: string, unusual?: Partial<CatalogueEntry>];

/** Makes entries of rows that state only what is unusual. Most apps' image is named as they are. */
export function grouped(group: string, rows: Row[]): CatalogueEntry[] {
  return rows.map(([name, port, icon, color, unusual]) => ({
    name,
    aliases: [],
    images: [name.toLowerCase().replaceAll(' ', '-')],
    icon: { type: icon.startsWith('lucide:') ? 'lucide' : 'simple', name: icon.replace('lucide:', '') },
    color,
    group,
    scheme: 'http',
    port,
    path: '',
    healthPath: '/',
    settings: {},
    ...unusual,
  }));
}
