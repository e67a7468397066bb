import type { SecureContext } from 'node:tls';
import type { RateLimiterMemory } from 'rate-limiter-flexible';
import { toMilliseconds, type Site } from '../config';
import { hostnameOf, isAllowedBy } from '../http/client';
import type { Exchange, JudgedSocket } from '../http/exchange';
import { networkOf } from '../http/networks';
import { notAllowed, type Notice } from '../http/notice';
import { isRevoked } from './client-certificate';

/** Those of a site, or of one of its paths. */
export interface Limits extends Partial<Pick<Site, 'allowed_ips' | 'client_ca' | 'rate_limit'>> {
  /** What its requests are counted under. */
  key: string;
  /** Client certificates that no longer count. */
  revoked?: readonly string[];
}

export interface TlsContexts {
  contextFor(name: string): SecureContext | undefined;
}

/** What a timer can hold. */
const LONGEST_PERIOD_SECONDS = 24 * 86_400;

/** Browsers answer a 421 by trying again on a connection of their own. */
const WRONG_CONNECTION = {
  status: 421,
  title: 'Wrong connection',
  cause: 'This site needs a TLS connection of its own.',
};

const isAllowedAddress = ({ client }: Exchange, { allowed_ips = [] }: Limits) => isAllowedBy(client, allowed_ips);

/** May a connection that was admitted under the earlier limits go on? No other CA has judged its certificate. */
export const isStillWithin = (exchange: Exchange, all: Limits[] = [], earlier: Limits[] = []): boolean =>
  all.every(
    ({ client_ca, revoked = [], ...limits }) =>
      isAllowedAddress(exchange, limits) &&
      (!client_ca || (earlier.some((each) => each.client_ca === client_ca) && !isRevoked(exchange, revoked))),
  );

/** Holds visitors to a destination's limits. Counts of requests outlast the saves that keep the rate. */
export class Limiter {
  private readonly counts = new Map<string, { rule: string; limiter: RateLimiterMemory }>();
  private library: Promise<typeof RateLimiterMemory> | undefined;

  constructor(private readonly certificates: TlsContexts) {}

  /** Whoever may not come at all uses up no count. */
  async refusalFor(exchange: Exchange, all: Limits[]): Promise<Notice | undefined> {
    for (const limits of all) {
      if (!isAllowedAddress(exchange, limits)) return notAllowed('This site is not open to your address.');
      const untrusted = limits.client_ca && this.judgeCertificate(exchange, limits);
      if (untrusted) return untrusted;
    }
    for (const { key, rate_limit } of all) {
      const seconds = rate_limit && (await this.waitFor(key, rate_limit, exchange.client.address));
      if (!seconds) continue;
      exchange.response.setHeader('retry-after', seconds);
      return { status: 429, title: 'Too many requests', cause: `Try again in ${seconds} s.`, retry: true };
    }
  }

  private judgeCertificate(exchange: Exchange, { revoked = [] }: Limits): Notice | undefined {
    const { judgedBy, authorized, authorizationError } = exchange.request.socket as JudgedSocket;
    if (!judgedBy || judgedBy !== this.certificates.contextFor(hostnameOf(exchange.client))) return WRONG_CONNECTION;
    if (!authorized)
      return notAllowed(`This site needs a client certificate that it trusts (${String(authorizationError)}).`);
    if (isRevoked(exchange, revoked)) return notAllowed('Your client certificate has been revoked.');
  }

  /** How many seconds the client must wait, or 0. */
  private async waitFor(key: string, { requests, per, burst = 0 }: NonNullable<Limits['rate_limit']>, address: string) {
    const Counter = await (this.library ??= import('rate-limiter-flexible').then((loaded) => loaded.RateLimiterMemory));
    const rule = `${requests}/${per}+${burst}`;
    let entry = this.counts.get(key);
    if (entry?.rule !== rule) {
      // A burst makes the period longer by as much as it adds.
      const points = requests + burst;
      const duration = Math.min(((toMilliseconds(per) / 1000) * points) / requests, LONGEST_PERIOD_SECONDS);
      entry = { rule, limiter: new Counter({ points, duration }) };
      this.counts.set(key, entry);
    }
    return entry.limiter.consume(networkOf(address)).then(
      () => 0,
      ({ msBeforeNext }: { msBeforeNext: number }) => Math.ceil(msBeforeNext / 1000) || 1,
    );
  }
}
