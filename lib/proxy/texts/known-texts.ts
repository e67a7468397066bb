import { createHash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import type { Answer, AnswerHeaders } from '../../backend';
import type { Coding } from '../../http/codings';
import type { HeaderMap } from '../../http/headers';
import type { HeldText } from './held-text';
import type { Visit } from '../visit';

const MOST_KNOWN_BYTES = 1024 * 1024;

/** With one of these the client has a question of its own for the backend, or has been told to reload. */
const OWN_QUESTIONS = ['if-none-match', 'if-modified-since', 'if-match', 'range', 'cache-control', 'pragma'];

export const isPrivate = ({ headers }: Answer): boolean =>
  /private|no-store/i.test(headers['cache-control'] ?? '') || 'set-cookie' in headers || headers.vary === '*';

export interface KnownText {
  /** Those of the backend's last full answer. */
  headers: AnswerHeaders & { etag: string };
  bytes: Buffer;
  coding: Coding | undefined;
}

interface Entry extends Omit<KnownText, 'bytes'> {
  asker: string;
  key: string;
}

const addressOf = ({ route, request }: Visit) => route.interceptor.version + request.url;

/** Everything that a backend could tell two requests apart by, or that we could. */
const askerOf = ({ request, client, identity }: Visit) =>
  createHash('sha256')
    .update(JSON.stringify([request.method, request.headers, client, identity]))
    .digest('base64');

/**
 * Remembers the backend's tag for what was last rewritten at each address, so that it can be asked conditionally and the
 * body need not be read and hashed again. Some backends give one tag to every user's file, so a tag counts only for the
 * very same request by the same user.
 */
export class KnownTexts {
  private readonly entries = new LRUCache<string, Entry>({
    maxSize: MOST_KNOWN_BYTES,
    sizeCalculation: (entry, address) => JSON.stringify(entry).length + address.length,
  });

  constructor(private readonly resultFor: (key: string) => Buffer | undefined) {}

  remember(visit: Visit, answer: Answer, { key, job }: HeldText): void {
    const { method, headers: asked } = visit.request;
    const { etag } = answer.headers;
    const isPlain = method === 'GET' && answer.status === 200 && !OWN_QUESTIONS.some((name) => name in asked);
    if (!etag || !isPlain || isPrivate(answer)) return void this.entries.delete(addressOf(visit));
    const headers = { ...answer.headers, etag } as KnownText['headers'];
    this.entries.set(addressOf(visit), { headers, key, coding: job.codingOut, asker: askerOf(visit) });
  }

  /** Makes the request conditional, if the answer to it is known. */
  askAbout(visit: Visit, headers: HeaderMap): KnownText | undefined {
    const entry = this.entries.get(addressOf(visit));
    const bytes = entry && entry.asker === askerOf(visit) && this.resultFor(entry.key);
    if (!bytes) return undefined;
    headers['if-none-match'] = entry.headers.etag;
    return { headers: entry.headers, coding: entry.coding, bytes };
  }
}
