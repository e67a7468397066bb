import { createHash, randomUUID } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { returnAddress } from '../../config/api/return-address';
import { basePath } from '../../http/base-path';
import { hostnameOf, withoutFinalDot, type Client } from '../../http/client';
import type { Answered, Exchange } from '../../http/exchange';
import { isSignedIn, type Pass } from '../../http/identity';
import { redirect, sendNotice } from '../../http/notice';
import { openPorts } from '../../http/open-ports';
import { isNavigation, pathOf, queryOf } from '../../http/paths';
import type { SnapshotSource } from '../../store/snapshot';
import type { Gate } from '../gate';
import type { Sessions } from '../sessions';
import { notSignedIn, type Strangers } from '../strangers';
import { findAppOnPort } from './app-ports';
import { hostCookie } from './cookies';
import * as notices from './notices';
import { dashboardOrigin, isServedHost, isVerifiedHost, publicUrl } from './origins';
import { PASS_SECONDS } from './passes';

export const OWN_PATHS = '/.mullion/';
const ENTER = `${OWN_PATHS}enter`;
const TICKET = '/api/auth/ticket';

const TICKET_MS = 60_000;
const MAX_TICKETS = 5000;
/** How long signing in may take. */
const STATE_SECONDS = 60 * 60;
const STATE = /^[\da-f-]{36}$/;
/** Browsers drop a cookie of more than 4 KB without a word. */
const MAX_COOKIE = 4000;

interface Ticket {
  pass: Pass;
  origin: string;
  path: string;
  /** The hash of the state cookie in the browser that asked. */
  state: string;
}

const hashOf = (state: string) => createHash('sha256').update(state).digest('base64url');

/**
 * Sign-in for host names other than the dashboard's, in three steps: the host gives the browser a state cookie and
 * sends it to the dashboard, which sends it back with a ticket, which the host trades for a pass.
 */
export class OtherHosts {
  private readonly tickets = new LRUCache<string, Ticket>({ max: MAX_TICKETS, ttl: TICKET_MS });

  /** The origins that a trusted proxy has lately asked about. */
  readonly verified = new LRUCache<string, true>({ max: 1000, ttl: STATE_SECONDS * 1000 });

  constructor(
    private readonly parts: { store: SnapshotSource; sessions: Sessions; gate: Gate; strangers: Strangers },
  ) {}

  /** On the other host. A navigation goes to the dashboard, and anything else gets 401. */
  askToSignIn(exchange: Exchange, wanted = exchange.request.url ?? '/'): void {
    const { request, client, upgradeHead } = exchange;
    const { server, auth } = this.parts.store.snapshot.settings;
    if (upgradeHead || !isNavigation(request)) return sendNotice(exchange, notSignedIn(exchange));
    const dashboard = exchange.framedBy ?? dashboardOrigin(server, client);
    if (!dashboard) return sendNotice(exchange, notices.NO_DASHBOARD);

    // Tabs that sign in at the same time share one state.
    const cookie = hostCookie(exchange, auth, 'state');
    const state = cookie.values.find((value) => STATE.test(value)) ?? randomUUID();
    cookie.set(state, STATE_SECONDS);
    const to = encodeURIComponent(client.origin + this.parts.strangers.links.shorten(wanted));
    redirect(
      exchange,
      request.method === 'GET' ? 302 : 303,
      `${dashboard}${basePath}${TICKET}?to=${to}&state=${hashOf(state)}${exchange.needsSecondStep ? '&step=2' : ''}`,
    );
  }

  /** On the dashboard: answers for `/api/auth/ticket`, or leaves the request alone. */
  serveTicket(exchange: Exchange): boolean {
    if (pathOf(exchange.request.url ?? '') !== TICKET) return false;
    this.giveTicket(exchange);
    return true;
  }

  /** On the other host: answers for `/.mullion/…`, or leaves the request alone. A door may have files there too. */
  serveOwnPath(exchange: Exchange, hasOwnFiles = false): Answered {
    const path = pathOf(exchange.request.url ?? '');
    if (path === ENTER) return this.takeTicket(exchange).then(() => true);
    const isUnknown = !hasOwnFiles && path.startsWith(OWN_PATHS);
    if (isUnknown) sendNotice(exchange, notices.NO_SUCH_PATH);
    return isUnknown;
  }

  /** Whatever else listens under one of our names, on another port, could trade a ticket for a pass. */
  private mayGetTicket(to: URL, client: Client): boolean {
    const { snapshot } = this.parts.store;
    const hostname = withoutFinalDot(to.hostname);
    if (isVerifiedHost(snapshot, hostname) && (!to.port || this.verified.has(to.origin))) return true;
    // Behind port forwarding, the dashboard's own port is the only sign of which ones lead here.
    const forwarded = [new URL(client.origin).port, publicUrl(snapshot.settings.server)?.port];
    const port = Number(to.port || (to.protocol === 'https:' ? 443 : 80));
    if (hostname === hostnameOf(client) && findAppOnPort(snapshot, hostname, port)) return openPorts.has(port);
    return isServedHost(snapshot, hostname) && (openPorts.has(port) || forwarded.includes(to.port));
  }

  private giveTicket(exchange: Exchange): void {
    const { strangers } = this.parts;
    const { request, identity } = exchange;
    const query = queryOf(request.url ?? '');
    const [to, state] = [URL.parse(query.get('to') ?? ''), query.get('state')];
    if (!to || !/^https?:$/.test(to.protocol) || state?.length !== hashOf('').length) {
      return sendNotice(exchange, notices.BAD_LINK);
    }
    if (!this.mayGetTicket(to, exchange.client)) return sendNotice(exchange, notices.foreignHost(to.host));
    if (identity?.via === 'open') return sendNotice(exchange, notices.SIGN_IN_IS_OFF);
    // The host may ask for more than the dashboard does.
    if (query.has('step') && identity?.via === 'session' && !identity.isTwoStep) exchange.needsSecondStep = true;
    if (!isSignedIn(identity) || exchange.needsSecondStep) return strangers.askToSignIn(exchange);

    const id = randomUUID();
    const pass = identity.sessionId ? { sessionId: identity.sessionId } : { vouched: identity, at: Date.now() };
    const path = to.pathname.startsWith(OWN_PATHS)
      ? strangers.links.expand(to.pathname)
      : returnAddress(to.pathname + to.search);
    this.tickets.set(id, { pass, origin: to.origin, path: path ?? '/', state });
    redirect(exchange, 302, `${to.origin}${ENTER}?ticket=${id}`);
  }

  /** Every failure ends in a page, never in another round. */
  private async takeTicket(exchange: Exchange): Promise<void> {
    const { store, sessions, gate } = this.parts;
    const { auth } = store.snapshot.settings;
    const id = queryOf(exchange.request.url ?? '').get('ticket') ?? '';
    const ticket = this.tickets.get(id);
    this.tickets.delete(id);
    if (ticket?.origin !== exchange.client.origin) return sendNotice(exchange, notices.STALE_TICKET);

    const states = hostCookie(exchange, auth, 'state').values;
    if (states.length === 0) return sendNotice(exchange, notices.COOKIE_REFUSED);
    if (!states.map(hashOf).includes(ticket.state)) {
      gate.noteRefusal(exchange, 'another browser’s ticket', exchange.client.host);
      return sendNotice(exchange, notices.STALE_TICKET);
    }

    const cookie = hostCookie(exchange, auth, 'pass');
    const token = await sessions.passes.seal(ticket.pass, cookie.place);
    if (token.length > MAX_COOKIE) return sendNotice(exchange, notices.TOO_MANY_GROUPS);
    cookie.set(token, PASS_SECONDS);
    // In full, since Traefik would resolve a path against Mullion's own address.
    redirect(exchange, 302, ticket.origin + ticket.path);
  }
}
