import { randomUUID } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { returnAddress } from '../config/api/return-address';

/** On its way through a sign-in, a link is encoded into other links and into a cookie. */
const LONGEST_CARRIED = 600;
const STAND_IN = /^\/\.mullion\/link\/([\da-f-]{36})$/;

/** Holds links that are too long to carry while someone signs in. Strangers add to it, so it is bounded. */
export class LongLinks {
  private readonly held = new LRUCache<string, string>({
    maxSize: 4 * 1024 * 1024,
    sizeCalculation: (link) => link.length,
    ttl: 60 * 60_000,
  });

  /** Gives the path and query as they are, or a short path that stands for them. */
  shorten(link: string): string {
    if (encodeURIComponent(link).length <= LONGEST_CARRIED) return link;
    const id = randomUUID();
    this.held.set(id, link);
    return `/.mullion/link/${id}`;
  }

  /** What a short path stands for, which is the root once it has been forgotten. Nothing for any other path. */
  expand(path: string): string | undefined {
    const id = STAND_IN.exec(path)?.[1];
    return id && (returnAddress(this.held.get(id), Infinity) ?? '/');
  }
}
