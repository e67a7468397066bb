// https://github.com/lucaslorentz/caddy-docker-proxy#labels-to-caddyfile-conversion
import type { Labels } from './labels';
import { plainDomains, type Proxying, type Route } from './route';

/** These decide nothing about who gets in. */
const HARMLESS = /^(tls(\.(dns|resolvers|issuer|ca|protocols).*)?|encode.*|log(\..*)?|header(\..*)?)$/;
const UPSTREAMS = /^\{\{ ?upstreams(?: (https?))?(?: (\d{1,5}))? ?\}\}$/;
const PROXY = /^(?:(handle|handle_path|route)\.)?reverse_proxy$/;

/** `0_reverse_proxy` and `reverse_proxy_1` are `reverse_proxy`. */
const directiveOf = (steps: string[]) => steps.map((step) => step.replace(/^\d+_|_\d+$/g, '')).join('.');

export function fromCaddy(labels: Labels): Proxying {
  const routes = new Map<string, Route>();
  const unread: string[] = [];
  let isGuarded = false;
  for (const [key, value] of Object.entries(labels)) {
    const [block = '', ...steps] = key.split('.');
    if (!/^caddy(_\d+)?$/.test(block) || steps.length === 0) continue;
    const directive = directiveOf(steps);
    if (HARMLESS.test(directive)) continue;
    const [isProxy, wrapper] = PROXY.exec(directive) ?? [];
    const [isOwn, scheme, port] = UPSTREAMS.exec(value.trim().replace(/\s+/g, ' ')) ?? [];
    const matcher = wrapper ? (labels[key.slice(0, key.lastIndexOf('.'))] ?? '') : '';
    if (!isProxy || !isOwn || !/^(\/[\w./-]*\*?)?$/.test(matcher)) {
      isGuarded = true;
      unread.push(key);
    } else if (!routes.has(block)) {
      const addresses = (labels[block] ?? '').split(/[\s,]+/).filter(Boolean);
      const domains = plainDomains(addresses.map((address) => address.replace(/:(80|443)$/, '')));
      if (domains.length === 0) unread.push(block);
      const isHttps = !/^http:|:80$/.test(addresses[0] ?? '');
      routes.set(block, { domains, path: matcher.replace(/\/?\*?$/, ''), isHttps, port, scheme });
    }
  }
  return { routes: [...routes.values()], isGuarded, unread, network: labels.caddy_ingress_network };
}
