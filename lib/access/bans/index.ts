import type { Socket } from 'node:net';
import { LRUCache } from 'lru-cache';
import { toMilliseconds } from '../../config';
import type { BanScope } from '../../config/api/bans';
import type { Exchange } from '../../http/exchange';
import { sendNotice } from '../../http/notice';
import type { Logger } from '../../log';
import { keyOf, type Ban } from '../../store/records/bans';
import type { Store } from '../../store/store';
import type { Guesser } from '../signin/attempts';
import { Blocklist } from './blocklist';
import type { ExplainFailure } from './crowdsec/ask';
import { failureLine, type Secret } from './failure-line';
import { addressesNamedIn, scopeFor, scopeForKey } from './suspects';
import { Tally } from './tally';

const BANNED = {
  status: 403,
  title: 'Your address is banned',
  cause: 'Too many failed sign-ins or other suspect requests came from it.',
  cure: 'Try again later, or ask an admin to lift the ban.',
};

const DOUBTS = { all: '', relayed: ' through an unlisted or unclear proxy', linked: ' by keys in a browser’s links' };

/** One try at a secret. */
export interface Guess {
  /** It must not be checked, since its kind of guess is banned there. */
  isBanned: boolean;
  fail(): void;
}

/** Counts failed guesses, bans who makes too many, and turns the banned away. */
export class Bans {
  readonly blocklist: Blocklist;
  private readonly tally = new Tally();
  /** A guesser brings only its client's address. Where that is vague, these were named in the same request. */
  private readonly namedBeside = new LRUCache<string, string[]>({ max: 5000 });
  /** Those of TCP streams, with their visitors' addresses. */
  private readonly sockets = new Map<Socket, string>();
  private readonly listeners: { ban?: (ban: Ban) => void; change?: () => void } = {};
  private review?: NodeJS.Immediate;

  constructor(
    private readonly store: Store,
    private readonly log: Logger,
    explainFailure: ExplainFailure,
  ) {
    const reviewSoon = () => (this.review ??= setImmediate(() => this.closeConnections()));
    this.blocklist = new Blocklist(store, log, explainFailure, reviewSoon);
  }

  /** Names who is told of each new ban. */
  onBan(listener: (ban: Ban) => void): void {
    this.listeners.ban = listener;
  }

  /** Names who is told to look over the requests that are under way. */
  onChange(listener: () => void): void {
    this.listeners.change = listener;
  }

  /** A request that names a banned address is refused even if it made that up, which hurts nobody else. */
  refuses(exchange: Exchange): boolean {
    const { address, relay } = exchange.client;
    if (relay !== 'vague') return this.blocklist.has(address);
    return this.addressesOf(exchange).some((named) => this.blocklist.has(named));
  }

  turnAway(exchange: Exchange): boolean {
    if (!this.store.snapshot.settings.auth.bans.enabled) return false;
    const { address, relay } = exchange.client;
    if (relay === 'vague') this.namedBeside.set(address, this.addressesOf(exchange));
    if (!this.refuses(exchange)) return false;
    sendNotice(exchange, BANNED);
    return true;
  }

  /** For a stream's visitor. If it is admitted, a later ban closes the socket. */
  admits(socket: Socket, address: string): boolean {
    if (this.blocklist.has(address)) return false;
    this.sockets.set(socket, address);
    socket.once('close', () => this.sockets.delete(socket));
    return true;
  }

  guessBy({ address, relay, secret, device }: Guesser): Guess {
    const suspects = (relay === 'vague' && this.namedBeside.get(address)) || [address];
    const guess = this.guess(address, suspects, secret, scopeFor(relay));
    // The likeliest bystanders. No passkey can be guessed, and a code takes the password and has its own limit.
    const isSpared = device !== undefined || secret === 'passkey' || secret === 'code';
    return isSpared && scopeFor(relay) === 'relayed' ? { ...guess, isBanned: false } : guess;
  }

  /** Whether the request's API key may be used. */
  weighKey(exchange: Exchange, { isValid, isInAddress }: { isValid: boolean; isInAddress: boolean }): boolean {
    const scope = scopeForKey(exchange, isInAddress);
    // A full ban turns the request away as a whole.
    if (isValid && scope === 'all') return true;
    const guess = this.guess(exchange.client.address, this.addressesOf(exchange), 'API key', scope);
    if (!isValid) guess.fail();
    return !guess.isBanned;
  }

  private addressesOf(exchange: Exchange): string[] {
    const { address, relay } = exchange.client;
    return relay === 'vague'
      ? addressesNamedIn(exchange, this.store.snapshot.settings.auth.trusted_proxies)
      : [address];
  }

  private guess(address: string, suspects: string[], secret: Secret, scope: BanScope): Guess {
    const networks = () => [...new Set(suspects.flatMap((suspect) => this.blocklist.networkOf(suspect) ?? []))];
    const isBanned = () => networks().some((network) => this.blocklist.holds(network, scope));
    return {
      isBanned: isBanned(),
      fail: () => {
        this.log.warn(failureLine(address, secret, scope));
        if (!isBanned()) for (const network of networks()) this.count(network, scope);
      },
    };
  }

  private count(network: string, scope: BanScope): void {
    const { after, within, for: length } = this.store.snapshot.settings.auth.bans;
    if (!this.tally.reaches(keyOf(network, scope), after, toMilliseconds(within))) return;
    const reason = `${after} failed sign-in${after > 1 ? 's' : ''} within ${within}${DOUBTS[scope]}`;
    const ban = this.blocklist.add(network, scope, reason);
    this.log.warn(`${network} is banned for ${length}, after ${reason}`);
    this.store.audit.record({ event: 'ban.added', address: network, detail: reason });
    this.listeners.ban?.(ban);
  }

  private closeConnections(): void {
    this.review = undefined;
    for (const [socket, address] of this.sockets) if (this.blocklist.has(address)) socket.destroy();
    this.listeners.change?.();
  }
}
