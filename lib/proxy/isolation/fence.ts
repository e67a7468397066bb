/** Ports and sibling names are one site to a browser, so an app's script could call its neighbours with the user's cookies. */
import { appsByPort } from '../../access/hosts/app-ports';
import { findNamedApp, isOwnName } from '../../access/hosts/origins';
import { hostnameOf, pathOnOurOrigin, withoutFinalDot } from '../../http/client';
import type { Exchange } from '../../http/exchange';
import { sendNotice } from '../../http/notice';
import type { Snapshot } from '../../store/snapshot';
import type { Visit } from '../visit';
import { FROM_AN_APP, FROM_ELSEWHERE } from './notices';

function isAnotherApp(
  { host, hostname: written, port, protocol }: URL,
  { client }: Exchange,
  snapshot: Snapshot,
): boolean {
  if (host === client.host) return false;
  const hostname = withoutFinalDot(written);
  const isHere = hostname === hostnameOf(client);
  if (appsByPort(snapshot).has(Number(port || (protocol === 'https:' ? 443 : 80))))
    return isHere || isOwnName(snapshot, hostname);
  return !isHere && findNamedApp(snapshot, hostname) !== undefined;
}

/** On every name and port. A page can hide its origin from a form's target, but over HTTPS not that it is a sibling. */
export function refuseCallFromApp(exchange: Exchange, snapshot: Snapshot): boolean {
  const { origin, 'sec-fetch-site': site } = exchange.request.headers;
  if (!origin || !(snapshot.settings.server.apps_domain || appsByPort(snapshot).size > 0)) return false;
  const source = URL.parse(origin);
  const isRefused = source ? isAnotherApp(source, exchange, snapshot) : site === 'same-site';
  if (isRefused) sendNotice(exchange, FROM_AN_APP);
  return isRefused;
}

/** What is let in by who asks is for the app's own pages. Its sandboxed frames have no origin, and show a key instead. */
export const isForOwnPages = ({ route, identity }: Visit): boolean =>
  route.isFenced && identity !== undefined && !route.mount.key;

/** A page that we rewrite never hides its origin, so whoever does is someone else. */
export function refuseHiddenCaller(visit: Visit): boolean {
  const { origin, 'sec-fetch-site': site, 'sec-fetch-mode': mode } = visit.request.headers;
  if (!isForOwnPages(visit) || site === 'same-origin') return false;
  // No CORS guards a socket.
  const isOthersSocket =
    visit.upgradeHead &&
    visit.route.mount.isolated &&
    /^http/.test(origin ?? '') &&
    pathOnOurOrigin(origin, visit.client) !== '';
  const isRefused = origin === 'null' || Boolean(isOthersSocket) || (site === 'same-site' && mode === 'no-cors');
  if (isRefused) sendNotice(visit, FROM_ELSEWHERE);
  return isRefused;
}
