import type { SecureContext } from 'node:tls';
import type { RateLimiterMemory } from 'rate-limiter-flexible';
import { toMilliseconds, type Site } from '../config';
import { hostnameOf, isOnNetwork } from '../http/client';
import type { Exchange, JudgedSocket } from '../http/exchange';
import { networkOf } from '../http/networks';
import { notAllowed, type Notice } from '../http/notice';

export type Limits = Pick<Site, 'allowed_ips' | 'client_ca' | 'rate_limit'>;

export interface TlsContexts {
  contextFor(name: string): SecureContext | undefined;
}

/** Browsers answer a 421 by trying again on a connection of their own. */
const WRONG_CONNECTION = {
  status: 421,
  title: 'Wrong connection',
  cause: 'This site needs a TLS connection of its own.',
};

const isAllowedAddress = ({ client }: Exchange, { allowed_ips }: Limits) =>
  allowed_ips.length === 0 || isOnNetwork(client, allowed_ips);

/** May a connection that was admitted under the earlier limits go on? No other CA has judged its certificate. */
export const isStillWithin = (exchange: Exchange, limits: Limits | undefined, earlier: Limits | undefined): boolean =>
  !limits || (isAllowedAddress(exchange, limits) && (!limits.client_ca || limits.client_ca === earlier?.client_ca));

/** Holds visitors to a destination's limits. Counts of requests outlast the saves that keep the rate. */
export class Limiter {
  private readonly counts = new Map<string, { rule: string; limiter: RateLimiterMemory }>();
  private library: Promise<typeof RateLimiterMemory> | undefined;

  constructor(private readonly certificates: TlsContexts) {}

  async refusalFor(exchange: Exchange, key: string, limits: Limits): Promise<Notice | undefined> {
    if (!isAllowedAddress(exchange, limits)) return notAllowed('This site is not open to your address.');
    const untrusted = limits.client_ca && this.judgeCertificate(exchange);
    if (untrusted) return untrusted;
    const seconds = limits.rate_limit && (await this.waitFor(key, limits.rate_limit, exchange.client.address));
    if (!seconds) return undefined;
    exchange.response.setHeader('retry-after', seconds);
    return { status: 429, title: 'Too many requests', cause: `Try again in ${seconds} s.`, retry: true };
  }

  private judgeCertificate({ request, client }: Exchange): Notice | undefined {
    const { judgedBy, authorized, authorizationError } = request.socket as JudgedSocket;
    if (!judgedBy || judgedBy !== this.certificates.contextFor(hostnameOf(client))) return WRONG_CONNECTION;
    if (!authorized)
      return notAllowed(`This site needs a client certificate that it trusts (${String(authorizationError)}).`);
  }

  /** How many seconds the client must wait, or 0. */
  private async waitFor(key: string, { requests, per }: NonNullable<Limits['rate_limit']>, address: string) {
    const Counter = await (this.library ??= import('rate-limiter-flexible').then((loaded) => loaded.RateLimiterMemory));
    const rule = `${requests}/${per}`;
    let entry = this.counts.get(key);
    if (entry?.rule !== rule) {
      entry = { rule, limiter: new Counter({ points: requests, duration: toMilliseconds(per) / 1000 }) };
      this.counts.set(key, entry);
    }
    return entry.limiter.consume(networkOf(address)).then(
      () => 0,
      ({ msBeforeNext }: { msBeforeNext: number }) => Math.ceil(msBeforeNext / 1000) || 1,
    );
  }
}
