import type { Guarded } from '../access/gate';
import { isSignedIn } from '../http/identity';
import type { Site } from '../config';
import { failureNotice } from '../backend/failures';
import { askBackend, relay } from '../pipeline/relay';
import { setOrRemove } from '../proxy/request-headers';
import { isWithin, stripPrefix } from '../rewrite/url-map';
import { hostnameOf, isOnNetwork } from '../http/client';
import type { Exchange } from '../http/exchange';
import { sendNotice, type Notice } from '../http/notice';
import { pathOf } from '../http/paths';
import type { Services } from '../server/services';
import type { Balancer } from '../backend/balancer';
import { relayCompressed } from '../pipeline/compression';
import type { RateLimits } from '../pipeline/limits';
import { dashboardOrigin } from '../access/hosts/origins';
import { sendFailure } from './send-failure';
import { admitOnly, headersForSite, headersFromBackend } from '../pipeline/headers';
import { findSite, type SiteRoute, type Target } from './site-table';
import type { JudgedSocket } from '../server/listeners/tls-server';

export interface SiteParts extends Pick<Services, 'store' | 'gate' | 'hosts' | 'certificates' | 'log'> {
  balancer: Balancer;
  limits: RateLimits;
}

const refusal = (cause: string): Notice => ({ status: 403, title: 'Not allowed', cause });
const NO_ADDRESS = {
  status: 502,
  title: 'This site has no backend',
  cause: 'Its address needs an environment variable that is not set.',
};

/** Browsers answer a 421 by trying again on a connection of their own. */
const WRONG_CONNECTION = {
  status: 421,
  title: 'Wrong connection',
  cause: 'This site needs a TLS connection of its own.',
};

function checkClientCertificate({ request, client }: Exchange, { certificates }: SiteParts): Notice | undefined {
  const { judgedBy, authorized, authorizationError } = request.socket as JudgedSocket;
  if (!judgedBy || judgedBy !== certificates.contextFor(hostnameOf(client))) return WRONG_CONNECTION;
  return authorized
    ? undefined
    : refusal(`This site needs a client certificate that it trusts (${String(authorizationError)}).`);
}

const isAllowedAddress = ({ client }: Exchange, { allowed_ips }: Site) =>
  allowed_ips.length === 0 || isOnNetwork(client, allowed_ips);

/** What holds for everyone, signed in or not. */
async function checkLimits(exchange: Exchange, { site }: SiteRoute, parts: SiteParts): Promise<Notice | undefined> {
  const { client, response } = exchange;
  if (!isAllowedAddress(exchange, site)) return refusal('This site is not open to your address.');
  const untrusted = site.client_ca && checkClientCertificate(exchange, parts);
  if (untrusted) return untrusted;
  const seconds = await parts.limits.waitFor(site, client.address);
  if (seconds === 0) return undefined;
  response.setHeader('retry-after', seconds);
  return { status: 429, title: 'Too many requests', cause: `Try again in ${seconds} s.`, retry: true };
}

/** The site's own rules, and those of the app that it names. Nothing when this client needs no sign-in. */
function rulesFor({ client }: Exchange, { site, appRules }: SiteRoute): Guarded[] {
  if (!site.require_auth || isOnNetwork(client, site.trusted_networks)) return [];
  return appRules ? [site, { ...appRules, auth_bypass: site.auth_bypass }] : [site];
}

async function forward(exchange: Exchange, route: SiteRoute, { store, balancer, log }: SiteParts): Promise<void> {
  const { request, response, client } = exchange;
  const { auth, server } = store.snapshot.settings;
  const { url = '/' } = request;
  const pool = route.pools.find(({ path }) => isWithin(url, path));
  let tried = pool?.targets[0];
  if (!pool || !tried) return sendNotice(exchange, NO_ADDRESS);
  const path = pool.stripsPath ? stripPrefix(url, pool.path) : url;
  const send = (target: Target) =>
    askBackend(exchange, (tried = target).backend, target.folder + path, headersForSite(exchange, route, target, auth));

  try {
    const answer = await balancer.ask(pool, send);
    const headers = headersFromBackend(answer);
    if (route.site.strip_frame_blockers) admitOnly(headers, dashboardOrigin(server, client));
    for (const [name, value] of route.responseHeaders) {
      setOrRemove(headers, name, value);
      response.removeHeader(name);
    }
    if (route.site.streaming) relay(exchange, answer, headers);
    else await relayCompressed(exchange, answer, headers);
  } catch (error) {
    if (response.destroyed) return;
    const notice = failureNotice(hostnameOf(client), error, tried.backend);
    log.warn({ site: route.site.domain }, notice.cause);
    sendFailure(exchange, notice);
  }
}

export async function serveSite(exchange: Exchange, route: SiteRoute, parts: SiteParts): Promise<void> {
  const { store, gate, hosts } = parts;
  const refused = await checkLimits(exchange, route, parts);
  if (refused) return sendNotice(exchange, refused);
  const own = route.site.require_auth && hosts.serveOwnPath(exchange);
  if (own) return void (await own);
  await gate.readPass(exchange);

  const path = pathOf(exchange.request.url ?? '');
  const passes = (current: SiteRoute) =>
    isAllowedAddress(exchange, current.site) &&
    rulesFor(exchange, current).every((rules) => gate.allows(exchange, rules, path));
  if (!passes(route)) {
    if (!isSignedIn(exchange.identity)) return hosts.askToSignIn(exchange);
    gate.noteRefusal(exchange, 'the site’s access rules', route.site.domain);
    return sendNotice(exchange, refusal('Your account may not open this site.'));
  }
  gate.watchWith(exchange, () => passes(findSite(store.snapshot, hostnameOf(exchange.client)) ?? route));
  if (exchange.upgradeHead) gate.countSocketAsActivity(exchange);
  await forward(exchange, route, parts);
}
