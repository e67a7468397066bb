import type { Backend } from '.';
import { causeOf, explainFailure } from './failures';
import type { Pool, Target } from './pool';

const NEVER_CONNECTED = new Set(['refused', 'unknown-name', 'unreachable']);

/** Spreads requests over the backends that are up. */
export class Balancer {
  /** Why each backend that is down is so, by origin. Checks replace it, and requests correct it in between. */
  causes = new Map<string, string>();

  causeFor({ url }: Backend): string | undefined {
    return this.causes.get(url.origin);
  }

  /** Those that are up take turns at being first. Those that are down come last, as they may be back. */
  inTurn(pool: Pool): Target[] {
    if (pool.targets.length === 1) return pool.targets;
    const up = pool.targets.filter(({ backend }) => !this.causeFor(backend));
    const first = pool.turn++ % (up.length || 1);
    return [...up.slice(first), ...up.slice(0, first), ...pool.targets.filter((target) => !up.includes(target))];
  }

  noteAnswer({ url }: Backend): void {
    if (this.causes.size > 0) this.causes.delete(url.origin);
  }

  /** Gives true if the backend was never reached. Only then may another be tried, so that nothing is ever sent twice. */
  noteFailure(backend: Backend, error: unknown): boolean {
    const isUnreached = NEVER_CONNECTED.has(causeOf(error));
    if (isUnreached) this.causes.set(backend.url.origin, explainFailure(error, backend).cause);
    return isUnreached;
  }
}
