import { explainFailure, isUnreached } from './failures';
import type { Pool, Target } from './pool';

/** Spreads requests over the backends that are up. */
export class Balancer {
  /** Why each backend that is down is so, by its id. Checks replace it, and requests correct it in between. */
  causes = new Map<string, string>();

  /** Those that are up take turns at being first, unless `turn` fixes one. Those that are down come last, as they may be back. */
  inTurn(pool: Pool, turn?: number): Target[] {
    if (pool.targets.length === 1) return pool.targets;
    const up = pool.targets.filter(({ id }) => !this.causes.has(id));
    const first = (turn ?? pool.turn++) % (up.length || 1);
    return [...up.slice(first), ...up.slice(0, first), ...pool.targets.filter((target) => !up.includes(target))];
  }

  noteAnswer({ id }: Target, status: number): void {
    if (status < 500) this.causes.delete(id);
  }

  /** Gives true if the backend could not be reached. Only then may another be tried. */
  noteFailure({ id, backend }: Target, error: unknown): boolean {
    if (isUnreached(error)) this.causes.set(id, explainFailure(error, backend).cause);
    return isUnreached(error);
  }
}
