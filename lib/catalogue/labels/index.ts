// What a container's labels say, whether they come from a daemon or from a Compose file. It reads nothing else.
import { fromCaddy } from './caddy';
import { fromHomepage } from './homepage';
import type { Labels } from './labels';
import { fromNginxProxy } from './nginx-proxy';
import { fromOwn } from './own';
import type { Route } from './route';
import { fromTraefik } from './traefik';

const MAX_REPORTED = 30;

const rankOf = ({ domains, path, isHttps, port }: Route) =>
  (domains.length > 0 ? 8 : 0) + (path ? 0 : 4) + (isHttps ? 2 : 0) + (port ? 1 : 0);

/** `variables` are those of the container that `isProxyVariable` names. */
export function readLabels(labels: Labels, variables: Labels = {}) {
  const own = fromOwn(labels);
  const homepage = fromHomepage(labels);
  const proxies = [fromTraefik(labels), fromCaddy(labels), fromNginxProxy({ ...labels, ...variables })];
  const unread = new Set([own, homepage, ...proxies].flatMap((each) => each.unread));
  return {
    own,
    homepage,
    /** The best one first. */
    routes: proxies.flatMap(({ routes }) => routes).sort((a, b) => rankOf(b) - rankOf(a)),
    isGuarded: proxies.some(({ isGuarded }) => isGuarded),
    network: proxies.find(({ network }) => network)?.network,
    /** Names only, since a value may be a secret. */
    unread: [...unread].slice(0, MAX_REPORTED).map((name) => name.slice(0, 100)),
  };
}

export type Labelled = ReturnType<typeof readLabels>;

/** A widget reads at its app's address, so one that names another server would send its key astray. */
export function ownWidget({ homepage, routes }: Labelled, hosts: string[], ports: number[]) {
  const { widget, href } = homepage;
  const url = URL.parse(widget?.url ?? '');
  if (!widget || !url) return widget && { widget: widget.widget, path: undefined };
  const names = [...hosts, ...routes.flatMap(({ domains }) => domains)].map((name) => name.toLowerCase());
  const isOwn =
    names.includes(url.hostname) || url.host === URL.parse(href ?? '')?.host || ports.includes(Number(url.port));
  return isOwn ? { widget: widget.widget, path: url.pathname.replace(/\/$/, '') || undefined } : undefined;
}
