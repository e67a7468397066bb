import { explainFailure, isUnreached } from './failures';
import type { Pool, Target } from './pool';

/** What decides who is first, where the pool's own way does not. */
export interface Preference {
  /** Picks the same of the backends that are up each time. */
  turn?: number;
  /** The one that served this visitor before. */
  known?: Target;
}

/** Spreads requests over the backends that are up. Each is known by its id. */
export class Balancer {
  /** Why each backend that is down is so. */
  private readonly causes = new Map<string, string>();
  /** How many checks in a row have contradicted that. */
  private readonly streaks = new Map<string, number>();
  private readonly underWay = new Map<string, number>();

  whyDown({ id }: Target): string | undefined {
    return this.causes.get(id);
  }

  /** In the order in which to try them. Those that are down come last, as they may be back. */
  inTurn(pool: Pool, { turn, known }: Preference = {}): Target[] {
    if (pool.targets.length === 1) return pool.targets;
    const up = pool.targets.filter(({ id }) => !this.causes.has(id));
    const first = known && up.includes(known) ? up.indexOf(known) : (turn ?? pool.turn++) % (up.length || 1);
    const rotated = [...up.slice(first), ...up.slice(0, first)];
    if (pool.balance === 'least_connections' && !turn) rotated.sort((a, b) => this.loadOf(a) - this.loadOf(b));
    return [...rotated, ...pool.targets.filter((target) => !up.includes(target))];
  }

  /** Counts a request as under way, until the function that this gives is called. */
  occupy(target: Target): () => void {
    const count = (change: number) => {
      const load = this.loadOf(target) + change;
      if (load > 0) this.underWay.set(target.id, load);
      else this.underWay.delete(target.id);
    };
    count(1);
    return () => count(-1);
  }

  /** A backend with a check of its own is up only by that check's word. */
  noteAnswer({ check }: Pool, { id }: Target, status: number): void {
    if (status < 500 && !check) this.causes.delete(id);
  }

  /** Gives true if the backend could not be reached. Only then may another be tried. */
  noteFailure({ id, backend }: Target, error: unknown): boolean {
    if (!isUnreached(error)) return false;
    this.causes.set(id, explainFailure(error, backend).cause);
    this.streaks.delete(id);
    return true;
  }

  /** Takes a check's finding: why it failed, if it did. */
  noteCheck({ check }: Pool, { id }: Target, cause: string | undefined): void {
    const streak = this.causes.has(id) === Boolean(cause) ? Infinity : (this.streaks.get(id) ?? 0) + 1;
    if (streak < ((cause ? check?.fall : check?.rise) ?? 1)) return void this.streaks.set(id, streak);
    this.streaks.delete(id);
    if (cause) this.causes.set(id, cause);
    else this.causes.delete(id);
  }

  /** A backend that is no longer checked must not stay down for good. */
  forgetAllBut(ids: ReadonlySet<string>): void {
    for (const known of [this.causes, this.streaks]) for (const id of known.keys()) if (!ids.has(id)) known.delete(id);
  }

  private loadOf({ id }: Target): number {
    return this.underWay.get(id) ?? 0;
  }
}
