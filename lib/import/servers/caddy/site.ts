// One host name's site, from all the blocks that cover it.
import type { Changes } from '../../../config/validate';
import { duration } from '../../../config/values/duration';
import { NEEDS_CROWDSEC } from '../../source';
import { isRefusal, type Outcome, type Probe } from '../host';
import { siteKeysFor, type SiteKeys } from '../site-keys';
import type { Address, Blocks } from './blocks';
import { doubtAbout } from './directives';
import { pathCondition } from './matchers';
import type { Options } from './options';
import type { Reading } from './reading';
import { argumentsOf, optionsOf, type Directive } from './syntax';
import { tlsFor } from './tls';
import { outcomesOf, type Handler, type Target } from './visit';

const EVERY_ADDRESS = /^(tcp[46]?\/)?(0\.0\.0\.0|\[?::\]?)$/;

/** The first block whose path matches has the request to itself. */
function handlerOf(addresses: Address[], version: 0 | 1): Handler {
  const blocks = addresses.map(({ path, block }) => ({
    holds: pathCondition(path || '*'),
    handler: block.handlers[version],
  }));
  return (visit) => blocks.find(({ holds }) => holds(visit))?.handler(visit);
}

function keysFor(target: Target, addresses: Address[], reading: Reading): SiteKeys {
  const losses = new Set<string>();
  const onLoss = () => losses.add('a redirect by a pattern, or an answer to preflight requests');
  const handlers = [handlerOf(addresses, 0), handlerOf(addresses, 1)] as const;

  /** A file does not say which version ran it, so what an older one closed counts too. */
  function outcomesFor(probe: Probe) {
    const [today = [], old = []] = handlers.map((handler) => outcomesOf(handler, target, probe, reading, onLoss));
    const stricter = old.filter(({ answer, needsSignIn, doubt }) => isRefusal(answer) || needsSignIn || doubt);
    return [...today, ...stricter] as [Outcome, ...Outcome[]];
  }

  const networks = addresses.flatMap(({ block }) => [...block.named.networks]);
  reading.spend(networks.length * 100);
  const site = siteKeysFor({ networks, outcomesOf: outcomesFor });
  return { ...site, losses: [...site.losses, ...losses] };
}

/** The plugin's limit, where it has one zone that counts all of each client's requests. */
function rateLimitOf(line: Directive): Changes {
  const [zone, other] = optionsOf(line, 'rate_limit').flatMap((limit) =>
    limit.words.length === 1 ? optionsOf(limit, 'zone') : [],
  );
  if (
    !zone ||
    other ||
    optionsOf(zone, 'match').length > 0 ||
    !/remote|client_ip/.test(argumentsOf(zone, 'key').join())
  )
    return {};
  const requests = Number(argumentsOf(zone, 'events')[0]);
  const per = duration({ min: '1s', max: '1d' }).safeParse(argumentsOf(zone, 'window')[0]).data;
  return per && Number.isInteger(requests) && requests > 0 && requests <= 1e6 ? { rate_limit: { requests, per } } : {};
}

function doubtAboutBlock({ block: { line }, port }: Address, { defaultBind }: Options): string | undefined {
  const own = argumentsOf(line, 'bind');
  const bound = own.length > 0 ? own : defaultBind;
  if (bound.length > 0 && !bound.some((each) => EVERY_ADDRESS.test(each)))
    return `${own.length > 0 ? 'bind' : 'default_bind'} kept it to some of the machine's addresses, and a site answers on all of the gateway's`;
  if (port) return `it had port ${port.slice(0, 5)} to itself, and a site answers on the gateway's ports`;
  return undefined;
}

/** Until Mullion trusts that proxy too, every visitor would have the proxy's address. */
function countsOnProxy({ block: { named } }: Address, { proxied }: Options): boolean {
  return named.trustsProxies === 'all' || proxied === 'all' || Boolean(proxied && named.trustsProxies);
}

/** `covering` are the addresses of one scheme and port that cover the name, in Caddy's order. */
export function siteFor(target: Target, covering: Address[], blocks: Blocks, reading: Reading): SiteKeys {
  const { options, hasUnknownNames } = blocks;
  const whole = covering.findIndex(({ path }) => !path);
  const reached = whole < 0 ? covering : covering.slice(0, whole + 1);
  reading.spend(covering.reduce((sum, { block }) => sum + (block.line.block?.length ?? 0), 0));
  const { keys, doubt, losses } = keysFor(target, reached, reading);
  if (!keys) return { losses };

  const tlsLines = covering.flatMap(({ block }) => optionsOf(block.line, 'tls'));
  const tls =
    target.scheme === 'http'
      ? { keys: { tls: 'none' }, doubt: undefined }
      : tlsFor(target.host, tlsLines, options.hasLocalCerts, reading);
  const main = covering[whole];
  const isDoubled = covering.some(({ host, path, block }) => !path && host === main?.host && block !== main.block);
  // It may hold `bind` or `tls`, which count wherever they stand.
  const [unread] = reached.flatMap(({ block }) => optionsOf(block.line, 'import'));
  const doubts = [
    options.doubt,
    ...reached.map((address) => doubtAboutBlock(address, options)),
    /"(allowed_ips|trusted_networks)":/.test(JSON.stringify(keys)) &&
      reached.some((address) => countsOnProxy(address, options)) &&
      'its address rules count on a proxy in front, which must first be listed in auth.trusted_proxies',
    tls.doubt,
    doubt,
    unread && doubtAbout(unread),
    isDoubled && 'two blocks have this address, and only the first was read',
    hasUnknownNames && target.host.startsWith('*') && 'it would answer for names whose own blocks could not be read',
    reached.some(({ block }) => block.named.hasCrowdSec) && NEEDS_CROWDSEC,
  ];
  return {
    keys: { ...keys, ...tls.keys, ...(main && rateLimitOf(main.block.line)) },
    doubt: doubts.find(Boolean) || undefined,
    losses,
  };
}
