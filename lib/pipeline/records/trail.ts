import { LRUCache } from 'lru-cache';
import type { Mishap } from '../../config/api/doctor';
import type { Exchange } from '../../http/exchange';
import { pathOf } from '../../http/paths';
import type { Passage } from '../door';

const MOST_PER_APP = 50;
const MOST_APPS = 200;
const LONGEST_PATH = 300;

/** Each app's recent failed and rescued requests, for the doctor. They are held in memory only. */
export class Trail {
  private readonly byApp = new LRUCache<string, Map<string, Mishap>>({ max: MOST_APPS });

  note(slug: string, { request }: Exchange, target: string, kind: Mishap['kind'], detail: string): void {
    const mishaps = this.byApp.get(slug) ?? new Map<string, Mishap>();
    const method = request.method ?? '';
    const path = pathOf(target).slice(0, LONGEST_PATH);
    const key = `${method} ${path} ${detail}`;
    const count = (mishaps.get(key)?.count ?? 0) + 1;
    mishaps.delete(key);
    mishaps.set(key, { at: new Date().toISOString(), kind, method, path, detail, count });
    if (mishaps.size > MOST_PER_APP) mishaps.delete(mishaps.keys().next().value ?? '');
    this.byApp.set(slug, mishaps);
  }

  noteFailure(passage: Passage, detail: string): void {
    const { kind, key } = passage.destination;
    if (kind === 'app') this.note(key, passage, passage.target, 'failed', detail);
  }

  /** Latest first. */
  of(slug: string): Mishap[] {
    return [...(this.byApp.get(slug)?.values() ?? [])].reverse();
  }
}
