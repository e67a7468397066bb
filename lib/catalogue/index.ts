// Plain data and pure functions, for the server and the browser alike.
import { DOWNLOADS } from './apps/downloads';
import { FILES } from './apps/files';
import { HOME } from './apps/home';
import { MONITORING, NETWORK, SERVERS } from './apps/infrastructure';
import { MEDIA } from './apps/media';
import { DEVELOPMENT, TOOLS } from './apps/tools';
import type { CatalogueEntry } from './entry';
import { withoutUnreadCount } from './unread-count';

export type { CatalogueEntry };

export const CATALOGUE = [MEDIA, DOWNLOADS, HOME, FILES, TOOLS, NETWORK, SERVERS, MONITORING, DEVELOPMENT].flat();

/** `Pi-hole`, `pihole` and `Pi Hole` are one name. */
const keyOf = (name: string) => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

const namesOf = ({ name, aliases }: CatalogueEntry) => [name, ...aliases].map(keyOf);

const BY_NAME = new Map(CATALOGUE.flatMap((entry) => namesOf(entry).map((name) => [name, entry] as const)).reverse());

const byName = (name: string) => BY_NAME.get(keyOf(name));

/** A title may put a page, a host or a version beside the app's name: `Login - Sonarr`, `Deluge WebUI 2.1.1`. */
function byTitle(title: string) {
  const parts = withoutUnreadCount(title)
    .split(/\s[-–—·•/]\s|[|:]/)
    .flatMap((part) => [part, part.replace(/\sv?\d.*/, '')]);
  return parts.map(byName).find(Boolean);
}

function byImage(image: string) {
  const repository = `/${image
    .toLowerCase()
    .replace(/@.*/, '')
    .replace(/:[^/]*$/, '')}`;
  return CATALOGUE.find(({ images }) => images.some((known) => repository.endsWith(`/${known}`)));
}

/** The entry for an app's Docker image, name or page title, tried in that order. */
export function findInCatalogue(clues: { name?: string; title?: string; image?: string }): CatalogueEntry | undefined {
  return byImage(clues.image ?? '') ?? byName(clues.name ?? '') ?? byTitle(clues.title ?? '');
}

/** The entries whose name, alias or group holds what was typed. */
export function searchCatalogue(typed: string): CatalogueEntry[] {
  const wanted = keyOf(typed);
  return CATALOGUE.filter((entry) => [...namesOf(entry), keyOf(entry.group)].some((key) => key.includes(wanted)));
}

/** An app's fields, all but its address. */
export function presetOf({ name, icon, color, group, healthPath, settings }: CatalogueEntry) {
  return { name, icon, color, group, health_url: healthPath, ...settings };
}
