import type { IncomingHttpHeaders } from 'node:http';
import { LRUCache } from 'lru-cache';
import type { Settings, User } from '../config';
import { hostnameOf, isOnNetwork, type Client } from '../http/client';
import type { Exchange } from '../http/exchange';
import { ANYONE, GUEST, isSignedIn, type Identity, type Pass } from '../http/identity';
import type { Logger } from '../log';
import type { Audit } from '../store/records/audit';
import type { SnapshotSource } from '../store/snapshot';
import { findAppPassword, holderOf, takeBasic } from './app-passwords';
import type { Bans } from './bans';
import { isValidKey, opens, takeApiKey, type BypassRule } from './bypass';
import { mayEnter, type Rules } from './decide';
import { readForwardAuth, vouchedEarlier } from './forward-auth';
import { hostCookie } from './hosts/cookies';
import { isOwnName } from './hosts/origins';
import { OpenConnections } from './open-connections';
import { isTwoStep, lacksSecondStep } from './second-step';
import { securePrefixFor } from './session-cookie';
import type { Session, Sessions } from './sessions';

/** Something that stands behind the gate. */
export interface Guarded extends Rules {
  auth_bypass?: readonly BypassRule[];
  /** Visitors from these need not pass the rules. */
  trusted_networks?: readonly string[];
}

interface Parts {
  store: SnapshotSource;
  sessions: Sessions;
  audit: Audit;
  log: Logger;
  bans?: Bans;
}

function identityFor(user: User, via: Identity['via'], isTwoStep: boolean, sessionId?: string): Identity {
  const { id: userId, username, role, groups, email, display_name, name_unconfirmed: isNameUnconfirmed } = user;
  return { via, username, role, groups, email, display_name, userId, sessionId, isTwoStep, isNameUnconfirmed };
}

const REFUSALS_LOGGED_EVERY_MS = 60_000;

/** Finds out who is asking, lets them in or not, and goes on checking while their connection lasts. */
export class Gate {
  private readonly connections = new OpenConnections();
  private readonly recentRefusals = new LRUCache<string, true>({ max: 1000, ttl: REFUSALS_LOGGED_EVERY_MS });

  constructor(private readonly parts: Parts) {
    parts.store.subscribe(() => this.connections.review());
    parts.sessions.onEnd(() => this.connections.review());
    parts.bans?.onChange(() => this.connections.review());
  }

  /** Fills in the exchange's `identity` and `keyHash`. */
  async identify(exchange: Exchange): Promise<void> {
    const { store, sessions } = this.parts;
    const { cookie } = exchange.request.headers;
    const { url } = exchange.request;
    exchange.keyHash = takeApiKey(exchange.request, store.snapshot);
    if (exchange.keyHash) {
      const key = { isValid: isValidKey(exchange.keyHash, store.snapshot), isInAddress: exchange.request.url !== url };
      if (!key.isValid) this.noteRefusal(exchange, 'unknown API key');
      if (this.parts.bans?.weighKey(exchange, key) === false) exchange.keyHash = undefined;
    }

    const found = cookie
      ? sessions.fromCookies(cookie, securePrefixFor(exchange.client, store.snapshot.settings.auth))
      : undefined;
    const session = found instanceof Promise ? await found : found;
    if (session) sessions.touch(session);
    exchange.sessionId = session?.id;
    exchange.identity = this.identityOf(exchange, session);
  }

  /**
   * Lets the host's own pass say who is asking. Only what serves another host calls this, so that no `Host` header can
   * make a pass count on the dashboard.
   */
  async readPass(exchange: Exchange): Promise<void> {
    if (!exchange.request.headers.cookie) return;
    const { store, sessions } = this.parts;
    const { auth } = store.snapshot.settings;
    const { values, place } = hostCookie(exchange, auth, 'pass');
    for (const token of values) {
      const pass = await sessions.passes.open(token, place);
      const session = pass && 'sessionId' in pass ? sessions.get(pass.sessionId) : undefined;
      if (!session && !vouchedEarlier(auth, pass)) continue;
      if (session) sessions.touch(session);
      exchange.pass = pass;
      exchange.identity = this.identityOf(exchange, session);
      return;
    }
  }

  /** At a site that takes app passwords. Gives false if it came with a wrong one, and with no other sign-in. */
  readAppPassword(exchange: Exchange, site: string): boolean {
    const given = takeBasic(exchange.request);
    if (!given) return true;
    const found = findAppPassword(this.parts.store.snapshot, site, given.name, given.password);
    if (!found) return isSignedIn(exchange.identity);
    exchange.appPassword = found;
    exchange.identity = this.identityOf(exchange, undefined);
    return true;
  }

  /** Who a pass stands for now. */
  holderOf(pass: Pass, client: Client): Identity | undefined {
    const { store, sessions } = this.parts;
    const { auth } = store.snapshot.settings;
    if (!('sessionId' in pass)) return vouchedEarlier(auth, pass);
    const user = this.userOf(sessions.get(pass.sessionId));
    return user && !lacksSecondStep(user, client, auth) ? user : undefined;
  }

  /** Would these settings turn this caller away for want of a second step? */
  wouldLackSecondStep(auth: Settings['auth'], { identity, client }: Pick<Exchange, 'identity' | 'client'>): boolean {
    return identity?.via === 'session' && lacksSecondStep(identity, client, auth);
  }

  /** May this request reach `path` of the thing, by who asks, from where, or by a bypass rule? */
  allows(exchange: Exchange, guarded: Guarded, path: string): boolean {
    const { snapshot } = this.parts.store;
    if (mayEnter(exchange.identity, guarded)) return true;
    if (guarded.trusted_networks && isOnNetwork(exchange.client, guarded.trusted_networks)) return true;
    return (
      snapshot.settings.auth.setup_complete &&
      !!guarded.auth_bypass?.some((rule) => opens(rule, path, exchange, snapshot))
    );
  }

  /** Closes the connection when its session ends or `isAllowed` fails. The exchange's identity is up to date by then. */
  watch(exchange: Exchange, isAllowed: () => boolean): void {
    const { sessions } = this.parts;
    const { sessionId } = exchange.identity ?? {};
    this.connections.add(exchange, () => {
      if (this.parts.bans?.refuses(exchange)) return false;
      const session = sessionId === undefined ? undefined : sessions.get(sessionId);
      if (sessionId !== undefined && !session) return false;
      exchange.identity = this.identityOf(exchange, session);
      return isAllowed();
    });
  }

  /** What a user sends through a socket keeps their session alive, as their requests do. */
  countSocketAsActivity({ identity, request }: Exchange): void {
    const { sessions } = this.parts;
    const { sessionId } = identity ?? {};
    if (sessionId === undefined) return;
    // Unlike `on`, this does not set the socket flowing before the backend is there to hear it.
    request.socket.prependListener('data', () => {
      const session = sessions.get(sessionId);
      if (session) sessions.touch(session);
    });
  }

  /** Logs and audits a refusal, once a minute for each address and reason, so that nobody can flood either. */
  noteRefusal({ client, identity }: Pick<Exchange, 'client' | 'identity'>, reason: string, target?: string): void {
    const key = `${client.address} ${identity?.username} ${reason} ${target}`;
    if (this.recentRefusals.has(key)) return;
    this.recentRefusals.set(key, true);
    const entry = { actor: identity?.username, address: client.address, target };
    this.parts.log.warn({ ...entry, reason }, 'Access refused');
    this.parts.audit.record({ ...entry, event: 'access.refused', detail: reason });
  }

  /** For a caller with no identity: what keeps them from being a guest, if it is only the name that they used. */
  whyNoGuest(client: Client): string | undefined {
    const { setup_complete, trusted_networks } = this.parts.store.snapshot.settings.auth;
    if (!setup_complete || !isOnNetwork(client, trusted_networks)) return undefined;
    return `Guests are not admitted under the name ${hostnameOf(client)}. An admin can add it to auth.guest_hosts, or make it server.public_url.`;
  }

  /** Would forward auth with these settings take this request for an admin's? */
  wouldBeAdmin(auth: Settings['auth'], headers: Headers, client: Client): boolean {
    const vouched = readForwardAuth(auth, Object.fromEntries(headers), client);
    return vouched !== undefined && 'role' in vouched && vouched.role === 'admin';
  }

  /** Someone who lacks a required second step is as good as signed out. */
  private identityOf(exchange: Exchange, session: Session | undefined): Identity | undefined {
    const { request, client, pass, appPassword } = exchange;
    const { snapshot } = this.parts.store;
    const { auth } = snapshot.settings;
    if (!auth.setup_complete) return undefined;
    if (auth.method === 'none') return ANYONE;

    const vouched =
      auth.method === 'forward_auth' && (vouchedEarlier(auth, pass) ?? this.vouchedFor(auth, request.headers, client));
    if (vouched) return vouched;
    const user = appPassword ? this.ownerOf(appPassword) : this.userOf(session);
    exchange.needsSecondStep = user && lacksSecondStep(user, client, auth);
    if (user && !exchange.needsSecondStep) return user;
    return isOnNetwork(client, auth.trusted_networks) && isOwnName(snapshot, hostnameOf(client)) ? GUEST : undefined;
  }

  private userOf(session: Session | undefined): Identity | undefined {
    const user = session && this.parts.store.snapshot.users.get(session.userId);
    return user && identityFor(user, 'session', isTwoStep(session, user), session.id);
  }

  private ownerOf(given: NonNullable<Exchange['appPassword']>): Identity | undefined {
    const [user, appPassword] = holderOf(this.parts.store.snapshot, given);
    return user && identityFor(user, 'app_password', Boolean(appPassword?.is_two_step));
  }

  private vouchedFor(auth: Settings['auth'], headers: IncomingHttpHeaders, client: Client): Identity | undefined {
    const vouched = readForwardAuth(auth, headers, client);
    if (!vouched || !('rejected' in vouched)) return vouched;
    this.noteRefusal({ client }, `forward auth: ${vouched.rejected}`);
    return undefined;
  }
}
