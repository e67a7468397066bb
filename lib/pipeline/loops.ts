import { LRUCache } from 'lru-cache';
import type { Exchange } from '../http/exchange';
import { sendNotice } from '../http/notice';
import type { Passage } from './door';
import { redirectLoop } from './failure-pages';

/** Apps that test for cookies lead to the same address two or three times. */
const MOST_VISITS = 4;
/** Browsers give up after 20, with a page that names no cause. */
const MOST_HOPS = 15;

/** Without a bare `?`, which some clients drop. */
const keyOf = ({ client, identity, request }: Exchange, url: string) =>
  `${client.address} ${identity?.username} ${request.headers['user-agent']} ${url.replace(/\??(?:#.*)?$/s, '')}`;

const isFollowable = ({ request: { method } }: Exchange) => method === 'GET' || method === 'HEAD';

/** Follows each client from one redirect to the next, and ends a loop with a page. */
export class Loops {
  /** By the address that a client has just been sent to, those that led there. */
  private readonly expected = new LRUCache<string, string[]>({
    maxSize: 1024 * 1024,
    sizeCalculation: (chain, key) => chain.join().length + key.length,
    ttl: 3000,
    ttlAutopurge: true,
  });
  private readonly chains = new WeakMap<Exchange, string[]>();

  private readonly note = (exchange: Exchange, location: string): void => {
    const { client, request } = exchange;
    const next = isFollowable(exchange) && URL.parse(location, client.origin + request.url);
    if (next) this.expected.set(keyOf(exchange, next.href), [...(this.chains.get(exchange) ?? []), request.url ?? '']);
  };

  /** Answers for a request that is part of a loop. */
  end(passage: Passage): boolean {
    passage.onRedirect = this.note;
    if (this.expected.size === 0 || !isFollowable(passage)) return false;
    const { url = '' } = passage.request;
    const key = keyOf(passage, passage.client.origin + url);
    const chain = this.expected.get(key);
    if (!chain) return false;
    this.expected.delete(key);
    this.chains.set(passage, chain);
    const isLoop = chain.length >= MOST_HOPS || chain.filter((earlier) => earlier === url).length >= MOST_VISITS;
    if (isLoop) sendNotice(passage, redirectLoop(passage, chain));
    return isLoop;
  }
}
