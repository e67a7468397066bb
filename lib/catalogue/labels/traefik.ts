// https://doc.traefik.io/traefik/reference/routing-configuration/other-providers/docker/
import type { Labels } from './labels';
import { plainDomains, type Proxying, type Route } from './route';

const PART = /^traefik\.http\.(routers|services)\.([^.]+)\.(.+)$/;
const UNDERSTOOD =
  /^traefik\.(enable|(docker|swarm)\.network|http\.routers\.[^.]+\.(rule|service|entrypoints|priority|tls(\.certresolver|\.domains.*)?)|http\.services\.[^.]+\.loadbalancer\.(server\.(port|scheme)|passhostheader))$/;
/** TLS options may ask for a client's certificate. Version 1 calls a router a frontend. */
const GUARD = /^traefik\..*(\.middlewares$|\.middlewares\[|\.tls\.options$|frontend\.(auth|whitelist))/;
const MATCHER = /(!?)\b(\w{1,20})\(([^()]*)\)/g;
const MAX_RULE = 4096;

type Parts = Map<string, Labels>;

function partsOf(labels: Labels) {
  const parts = { routers: new Map() as Parts, services: new Map() as Parts };
  for (const [key, value] of Object.entries(labels)) {
    const [, kind, name = '', option = ''] = PART.exec(key) ?? [];
    if (!kind) continue;
    const ofKind = parts[kind as keyof typeof parts];
    ofKind.set(name, Object.assign(ofKind.get(name) ?? {}, { [option]: value }));
  }
  return parts;
}

/** A rule that asks for more than names and a path, such as a `ClientIP`, is not plain. */
function readRule(rule: string) {
  const matchers = [...rule.slice(0, MAX_RULE).matchAll(MATCHER)].map(([, not, name = '', values = '']) => ({
    kind: not + name.toLowerCase(),
    values: values.split(',').map((value) => value.trim().slice(1, -1)),
  }));
  const valuesOf = (...kinds: string[]) =>
    matchers.filter(({ kind }) => kinds.includes(kind)).flatMap(({ values }) => values);
  const [path = ''] = valuesOf('pathprefix', 'path');
  const isPlain =
    rule.length <= MAX_RULE &&
    /^[\s()|&]*$/.test(rule.replace(MATCHER, '')) &&
    matchers.every(({ kind }) => ['host', 'pathprefix', 'path'].includes(kind));
  return { domains: plainDomains(valuesOf('host')), path: /^\/[\w./~-]+$/.test(path) ? path : '', isPlain };
}

const serverOf = (service: Labels = {}) => ({
  port: service['loadbalancer.server.port'],
  scheme: service['loadbalancer.server.scheme']?.replace('h2c', 'http'),
});

export function fromTraefik(given: Labels): Proxying {
  const names = Object.keys(given).filter((key) => /^traefik\./i.test(key));
  const labels = Object.fromEntries(names.map((key) => [key.toLowerCase(), given[key] ?? '']));
  const { routers, services } = partsOf(labels);
  const [firstService] = services.values();
  const isOff = labels['traefik.enable']?.toLowerCase() === 'false';
  const unread = names.filter((key) => !UNDERSTOOD.test(key.toLowerCase()));
  let isGuarded = Object.keys(labels).some((key) => GUARD.test(key));

  const routes = [...routers].map(([name, router]): Route => {
    const { domains, path, isPlain } = readRule(router.rule ?? '');
    if (!isPlain) unread.push(`traefik.http.routers.${name}.rule`);
    isGuarded ||= !isPlain || (path !== '' && domains.length > 0);
    const serviceName = router.service?.toLowerCase().replace(/@(docker|swarm)$/, '');
    const service = serviceName ? services.get(serviceName) : (services.get(name) ?? firstService);
    const hasTls = router.tls !== 'false' && Object.keys(router).some((option) => option.startsWith('tls'));
    const isHttps = hasTls || /secure|https|443/i.test(router.entrypoints ?? '');
    return { name, domains: isOff ? [] : domains, path, isHttps, ...serverOf(service) };
  });
  if (routes.length === 0 && firstService)
    routes.push({ domains: [], path: '', isHttps: false, ...serverOf(firstService) });
  return { routes, isGuarded, unread, network: labels['traefik.docker.network'] ?? labels['traefik.swarm.network'] };
}
