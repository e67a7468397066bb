import { classOf, KEPT_REQUESTS, type AccessQuery } from '../../config/api/access-log';
import { shown } from '../../log/recent-log';
import type { Served } from './traffic';

export type AccessEntry = Served & { id: number };

/** Java servers carry a session in them, as in `;jsessionid=`. */
const PATH_PARAMETERS = /;[^/]*/g;

const mentions = ({ method, path, address, user = '' }: Served, text: string) =>
  `${method} ${path} ${address} ${user}`.toLowerCase().includes(text.toLowerCase());

/** The latest requests to sites. It stays in memory, so that a busy site costs no writes to the disk. */
export class AccessLog {
  private readonly ring: AccessEntry[] = [];
  private count = 0;

  add(served: Served): void {
    // A copy, because a slice would keep the whole address in memory, query and all.
    const path = Buffer.from(served.path).toString();
    this.ring[this.count % KEPT_REQUESTS] = { id: ++this.count, ...served, path };
  }

  /** Newest first. Masking is done here rather than for each request, and before a search can match a secret. */
  find({ site, status, text = '', limit }: AccessQuery): AccessEntry[] {
    return this.ring
      .filter((entry) => (!site || entry.site === site) && (!status || classOf(entry.status) === status))
      .map((entry) => ({ ...entry, path: shown(entry.path.replace(PATH_PARAMETERS, '')) }))
      .filter((entry) => mentions(entry, text))
      .sort((a, b) => b.id - a.id)
      .slice(0, limit);
  }
}
