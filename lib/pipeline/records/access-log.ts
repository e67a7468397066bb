import { classOf, KEPT_REQUESTS, type AccessEntry, type AccessQuery } from '../../config/api/access-log';
import { pathOf } from '../../http/paths';
import { shown } from '../../log/recent-log';

/** One request, once it is over. */
export type Served = Omit<AccessEntry, 'id' | 'at'> & { startedAt: number };

const LONGEST_PATH = 300;
/** Java servers carry a session in them, as in `;jsessionid=`. */
const PATH_PARAMETERS = /;[^/]*/g;

const mentions = ({ method, path, address, user = '' }: AccessEntry, text: string) =>
  `${method} ${path} ${address} ${user}`.toLowerCase().includes(text.toLowerCase());

export const shownPath = (target: string) => shown(pathOf(target).replace(PATH_PARAMETERS, ''));

function toEntry({ startedAt, path, ...rest }: Served, id: number): AccessEntry {
  return { id, at: new Date(startedAt).toISOString(), ...rest, path: shownPath(path) };
}

/** The latest requests to apps and sites. It stays in memory, so that a busy one costs no writes to the disk. */
export class AccessLog {
  private readonly ring: Served[] = [];
  private count = 0;

  add(served: Served): void {
    // A copy, because a slice would keep the whole of a long address in memory.
    if (served.path.length > LONGEST_PATH) served.path = structuredClone(served.path.slice(0, LONGEST_PATH));
    this.ring[++this.count % KEPT_REQUESTS] = served;
  }

  /** Newest first. Masking is done here rather than for each request, and before a search can match a secret. */
  find({ site, app, status, text = '', limit }: AccessQuery): AccessEntry[] {
    return Array.from({ length: Math.min(this.count, KEPT_REQUESTS) }, (_, age) => this.count - age)
      .map((id) => toEntry(this.ring[id % KEPT_REQUESTS] as Served, id))
      .filter((entry) => (!site || entry.site === site) && (!app || entry.app === app))
      .filter((entry) => (!status || classOf(entry.status) === status) && mentions(entry, text))
      .slice(0, limit);
  }
}
