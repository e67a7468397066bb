// Which of a tile's addresses becomes the app's, and how the app then opens.
import ipaddr from 'ipaddr.js';
import { findInCatalogue } from '../../catalogue';
import { SERVICES, widgetTypeOf } from '../../catalogue/widgets';
import type { Widget } from '../../config/entities/widget';

const LAN_NAME = /^[^.]+$|\.(local|lan|home|lab|internal|localdomain|localhost|home\.arpa|ts\.net|svc)$/;
/** Names that a container's neighbours resolve, and a browser mostly does not. */
const INNER_NAME = /^[^.]+$|^127\.|^172\.(1[7-9]|2\d|3[01])\.|\.(docker\.internal|svc|cluster\.local)$/;
/** People put these widgets on the tile of whatever they watch. */
const WATCHERS = ['glances', 'netdata', 'prometheus', 'uptimekuma', 'tautulli'];

export function isOnLan({ hostname }: URL): boolean {
  const host = hostname.replace(/^\[|\]$/g, '');
  return ipaddr.isValid(host) ? ipaddr.process(host).range() !== 'unicast' : LAN_NAME.test(host);
}

export const catalogueEntryFor = (type?: Widget['type']) =>
  type && type !== 'json' ? findInCatalogue({ name: SERVICES[type].name }) : undefined;

const squashed = (text: string) => text.toLowerCase().replace(/[^a-z\d]/g, '');

/** A widget reads its own app's address, so one that reads another service would make the tile open that. */
export function readsSameApp(type: Widget['type'], inner: URL, link: URL, title: string, icon = ''): boolean {
  if (inner.origin === link.origin) return true;
  const isOnSamePort = inner.port !== '' && inner.port === link.port;
  const clues = squashed(title + icon + link.host + link.pathname);
  if (type === 'json') {
    const name = /^[a-z][^.]{2,}/.exec(inner.hostname)?.[0];
    const isNamed = name !== undefined && inner.hostname !== link.hostname && clues.includes(squashed(name));
    return isOnLan(inner) && (isOnSamePort || isNamed);
  }
  const named = findInCatalogue({ name: title });
  if (named) return widgetTypeOf(named.name) === type;
  return !WATCHERS.includes(type) || isOnSamePort || clues.includes(type.replace('uptime', ''));
}

/** The link's page is kept where the widget still finds its API from there, as from Pi-hole's `/admin`. */
function startPage(type: Widget['type'], inner: URL, link: URL): URL {
  if (type === 'json') return inner.origin === link.origin ? link : inner;
  const base = inner.pathname.replace(/\/$/, '');
  const page = link.pathname.startsWith(`${base}/`) ? link.pathname.slice(base.length) : link.pathname;
  const start = type === 'uptimekuma' ? '/status' : catalogueEntryFor(type)?.path.replace(/\/$/, '');
  if (!start || base.endsWith(start)) return inner;
  const at = (path: string, hash = '') => Object.assign(new URL(inner), { pathname: base + path, hash });
  if (`${page}/`.startsWith(`${start}/`)) return at(page, link.hash);
  // A public address often hides that path.
  return inner.origin === link.origin || type === 'uptimekuma' ? inner : at(start);
}

export interface Opening {
  url: URL;
  /** The public address, where the app's own is another. */
  outer?: URL;
  isProxied: boolean;
}

/** Public sites mostly forbid frames, and are not ours to proxy. */
export function openingOf(link: URL, reading?: { type: Widget['type']; inner: URL }): Opening {
  const url = reading ? startPage(reading.type, reading.inner, link) : link;
  if (isOnLan(link) || url.origin === link.origin) return { url, isProxied: isOnLan(url) };
  // The public address may have a guard that the inner one lacks, so the proxy serves only what nothing else can open.
  return { url, outer: link, isProxied: isOnLan(url) && INNER_NAME.test(url.hostname) };
}
