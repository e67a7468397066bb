// Properties run briefly from a fixed seed in `npm test`. `npm run fuzz` gives them a fresh seed and more time.
import fc from 'fast-check';
import { expect, test } from 'vitest';

const { FUZZ_SEED, FUZZ_SECONDS } = process.env;

const fuzzing = FUZZ_SEED && {
  seed: Number(FUZZ_SEED),
  numRuns: Number.MAX_SAFE_INTEGER,
  interruptAfterTimeLimit: Number(FUZZ_SECONDS) * 1000,
};

/** A test that the rule holds. `npm run fuzz` picks these out by the start of their names. */
export function property<Values>(name: string, rule: fc.IRawProperty<Values>, numRuns = 400): void {
  test(`property: ${name}`, () => fc.assert(rule, fuzzing || { seed: 2026, numRuns }));
}

/** Text strung together from the given parts, which finds more than random characters do. */
export const soupOf = (...parts: string[]) =>
  fc.array(fc.constantFrom(...parts), { maxLength: 40, size: 'max' }).map((chosen) => chosen.join(''));

/** One of the templates, with each `$1`, `$2`… filled by the arbitrary in that place. */
export const filled = (templates: string[], ...holes: fc.Arbitrary<string>[]) =>
  fc
    .tuple(fc.constantFrom(...templates), ...holes)
    .map((chosen) => chosen[0].replace(/\$(\d)/g, (_, place: string) => chosen[Number(place)] ?? ''));

async function cpuMsOf(work: () => unknown): Promise<number> {
  const start = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

const LONG_TEXT = 80_000;
const NEGLIGIBLE_MS = 50;

/**
 * Repeats runs of the parts, with `№` counting up, and demands that four times the text takes well under sixteen
 * times the work. It reads a clock, so it runs only when fuzzing; what it finds is kept as an example too long to finish.
 */
export function takesLinearTime(name: string, parts: string[], work: (text: string) => unknown): void {
  const few = fc.array(fc.constantFrom(...parts), { maxLength: 3 }).map((chosen) => chosen.join(''));
  const rule = fc.asyncProperty(few, few, few, few, few, async (head, first, middle, second, tail) => {
    const count = LONG_TEXT / Math.max(1, (first + second).length);
    function cost(share: number): Promise<number> {
      const run = (unit: string) => Array.from({ length: count * share }, (_, n) => unit.replaceAll('№', `${n}`));
      const text = [head, run(first), middle, run(second), tail].flat().join('');
      return cpuMsOf(() => work(text));
    }
    if ((await cost(1)) < NEGLIGIBLE_MS) return;
    // The least of several tries leaves out the garbage collector and the compiler.
    const least = async (share: number) => Math.min(await cost(share), await cost(share), await cost(share));
    const [short, long] = [await least(1 / 4), await least(1)];
    expect(long).toBeLessThan(Math.max(NEGLIGIBLE_MS, short * 11));
  });
  if (fuzzing) property(`${name} takes linear time`, rule);
}
