// What can be wrong with a site only in view of the other sites and the server's settings.
import type { Settings } from '../settings';
import type { Problem } from '../validate';
import { resolveAddress } from '../values/address';
import { resolveBackend } from '../values/backend-address';
import { wildcardOf } from '../values/host-name';
import { parseListen } from '../values/listen';
import { liesUnder } from '../values/local-path';
import { mostSpecificFirst, namesOf, plainMatcherFor, stemOf, type Site, type SubPath } from './site';
import { answersIn } from './site-answer';

type Server = Settings['server'];

/** The site itself and each of its paths, with their places in it. */
const entriesOf = (site: Site): [PropertyKey[], Site | SubPath][] => [
  [[], site],
  ...site.paths.map((entry, index): [PropertyKey[], SubPath] => [['paths', index], entry]),
];

/** The folders and sockets that a site names, with their places in it. */
export const localPathsOf = (site: Site) =>
  entriesOf(site).flatMap(([at, { root, fastcgi, backend_url }]) =>
    [
      ['root', root],
      ['fastcgi.root', fastcgi?.root],
      ...backend_url.map((address) => ['backend_url', resolveBackend(address)?.socket]),
    ].flatMap(([field = '', local]) => (local ? { path: [...at, ...field.split('.')], local } : [])),
  );

export const NOT_LOCAL = 'must lie under one of server.local_paths, which only the config file sets';

const strayPaths = (site: Site, { local_paths }: Server): Problem[] =>
  localPathsOf(site)
    .filter(({ local }) => !local_paths.some((folder) => liesUnder(local, folder)))
    .map(({ path }) => ({ path, message: NOT_LOCAL }));

const dashboardNames = ({ tls, public_url }: Server) => [tls.domain, resolveAddress(public_url ?? '')?.hostname];

function takenNames(site: Site, others: readonly Site[], server: Server): Problem[] {
  return namesOf(site).flatMap((name, index, names) => {
    const path = index === 0 ? ['domain'] : ['aliases', index - 1];
    const holder = others.find((other) => (index === 0 ? other.aliases : namesOf(other))?.includes(name));
    if (holder) return { path, message: `is taken by the site ${holder.domain}` };
    if (names.indexOf(name) < index) return { path, message: 'is a name that this site has already' };
    return index > 0 && dashboardNames(server).includes(name) ? { path, message: "is the dashboard's own name" } : [];
  });
}

/** Of two backends for one path the first serves, as it always has. */
function doubledPaths({ paths }: Site): Problem[] {
  return paths.flatMap((entry, index) => {
    const twin = paths
      .slice(0, index)
      .find(
        (other) =>
          (entry.exact ? other.path === entry.path : stemOf(other) === stemOf(entry)) &&
          !other.exact === !entry.exact &&
          !other.prefix === !entry.prefix,
      );
    const answers = twin ? [...answersIn(twin), ...answersIn(entry)] : [];
    const isDoubled = answers.length > 1 && answers.some((key) => key !== 'backend_url');
    return isDoubled ? { path: ['paths', index, 'path'], message: 'has an answer already, further up' } : [];
  });
}

function leadsToSite({ protocol, hostname, port }: URL, site: Site, others: readonly Site[], server: Server): boolean {
  const ports = [server.gateway_listen, server.gateway_http_listen].map((each) => `${parseListen(each ?? '')?.port}`);
  if ((port && !ports.includes(port)) || (protocol === 'https:' && site.tls === 'none')) return false;
  const isTaken = [...dashboardNames(server), ...others.flatMap(namesOf)].includes(hostname);
  return namesOf(site).includes(hostname) || (!isTaken && namesOf(site).includes(wildcardOf(hostname)));
}

function answererOf(path: string, site: Site): Site | SubPath {
  const [entry] = site.paths.filter((each) => plainMatcherFor(each)(path)).sort(mostSpecificFirst);
  return entry && answersIn(entry).length > 0 ? entry : site;
}

function endlessRedirects(site: Site, others: readonly Site[], server: Server): Problem[] {
  return entriesOf(site).flatMap(([at, entry]) => {
    if (!entry.redirect) return [];
    const { to, keep_path } = entry.redirect;
    const url = new URL(to, 'http://own');
    if (!to.startsWith('/') && !leadsToSite(url, site, others, server)) return [];
    const kept = keep_path && 'path' in entry && !entry.strip_path ? stemOf(entry) : '';
    const isEndless = answererOf(kept ? url.pathname.replace(/\/$/, '') + kept : url.pathname, site) === entry;
    return isEndless ? { path: [...at, 'redirect', 'to'], message: 'leads back to itself' } : [];
  });
}

export const faultsOf = (site: Site, others: readonly Site[], server: Server): Problem[] => [
  ...takenNames(site, others, server),
  ...doubledPaths(site),
  ...endlessRedirects(site, others, server),
  ...strayPaths(site, server),
];
