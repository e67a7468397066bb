import { LRUCache } from 'lru-cache';

/** Each name costs as much as some tens of times, so this is about 20,000 names, or 8 MB. */
const MOST_TIMES = 1_000_000;
const COST_OF_NAME = 50;

/** Recent failures by name. In a flood, those who have been quiet the longest are forgotten. */
export class Tally {
  private readonly times = new LRUCache<string, number[]>({
    maxSize: MOST_TIMES,
    sizeCalculation: ({ length }) => COST_OF_NAME + length,
  });

  /** Notes a failure. If that makes `most` within the time, it says so and starts afresh. */
  reaches(name: string, most: number, withinMs: number): boolean {
    const now = performance.now();
    const times = [...(this.times.get(name) ?? []).filter((time) => now - time < withinMs), now];
    if (times.length < most) this.times.set(name, times);
    else this.times.delete(name);
    return times.length >= most;
  }
}
