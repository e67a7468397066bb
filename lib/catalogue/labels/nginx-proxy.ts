// https://github.com/nginx-proxy/nginx-proxy/tree/main/docs
import type { Labels } from './labels';
import { plainDomains, type Proxying } from './route';

/** The only variables of a container that are ever kept. */
export const isProxyVariable = (name: string): boolean =>
  /^(VIRTUAL_(HOST|HOST_MULTIPORTS|PORT|PROTO|PATH|DEST)|LETSENCRYPT_HOST)$/.test(name);

export function fromNginxProxy(variables: Labels): Proxying {
  const { VIRTUAL_HOST: hosts, VIRTUAL_PORT: port, VIRTUAL_PROTO: scheme, VIRTUAL_PATH: path = '' } = variables;
  // It takes the place of all the others.
  if (variables.VIRTUAL_HOST_MULTIPORTS) return { routes: [], isGuarded: true, unread: ['VIRTUAL_HOST_MULTIPORTS'] };
  if (!hosts) return { routes: [], isGuarded: false, unread: [] };
  const domains = plainDomains(hosts.split(','));
  const unread = [
    ...(domains.length > 0 ? [] : ['VIRTUAL_HOST']),
    ...(/^(https?)?$/.test(scheme ?? '') ? [] : ['VIRTUAL_PROTO']),
    ...(/^(\/[\w./~-]*)?$/.test(path) ? [] : ['VIRTUAL_PATH']),
  ];
  const route = { domains, path: path === '/' ? '' : path, isHttps: Boolean(variables.LETSENCRYPT_HOST), port, scheme };
  // Its passwords and address rules are files of the proxy, which cannot be seen from here.
  return { routes: unread.length > 0 ? [] : [route], isGuarded: true, unread };
}
