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

  /** Tries the next backend only when the last was never reached, so nothing is ever sent twice. */
  async ask<Answer>(pool: Pool, send: (target: Target) => Promise<Answer>): Promise<Answer> {
    const targets = this.inTurn(pool);
    for (const target of targets.slice(0, -1)) {
      try {
        return await this.noting(target, send);
      } catch (error) {
        if (!NEVER_CONNECTED.has(causeOf(error))) throw error;
      }
    }
    return this.noting(targets.at(-1) as Target, send);
  }

  /** Those that are up take turns at being first. Those that are down come last, as they may be back. */
  private inTurn(pool: Pool): Target[] {
    if (pool.targets.length === 1) return pool.targets;
    const up = pool.targets.filter(({ backend }) => !this.causeFor(backend));
    const first = pool.turn++ % (up.length || 1);
    return [...up.slice(first), ...up.slice(0, first), ...pool.targets.filter((target) => !up.includes(target))];
  }

  private async noting<Answer>(target: Target, send: (target: Target) => Promise<Answer>): Promise<Answer> {
    const { backend } = target;
    try {
      const answer = await send(target);
      this.causes.delete(backend.url.origin);
      return answer;
    } catch (error) {
      if (NEVER_CONNECTED.has(causeOf(error)))
        this.causes.set(backend.url.origin, explainFailure(error, backend).cause);
      throw error;
    }
  }
}
