// `npm run fuzz [-- --seconds 10 --seed N PATH...]` runs the property tests for longer, from a fresh seed.
import { randomInt } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { runConfined } from './lib/confine.js';
import { ensureInstalled } from './lib/install.js';
import { root } from './lib/run.js';
import { ensureBuilt, prismaClient } from './lib/steps.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seconds: { type: 'string', default: '10' },
    seed: { type: 'string', default: String(randomInt(2 ** 31)) },
  },
});
if (!(Number(values.seconds) > 0) || !/^\d+$/.test(values.seed)) {
  console.error('Usage: npm run fuzz [-- --seconds SECONDS_FOR_EACH_PROPERTY --seed WHOLE_NUMBER PATH...]');
  process.exit(1);
}

const withProperties = ['app', 'lib']
  .flatMap((folder) => readdirSync(join(root, folder), { recursive: true }).map((name) => join(folder, name)))
  .filter(
    (path) => path.endsWith('.test.ts') && readFileSync(join(root, path), 'utf8').includes('test-support/property'),
  );

ensureInstalled({ dev: true });
ensureBuilt([prismaClient]);
console.error(`Seed ${values.seed}. To repeat this run: npm run fuzz -- --seed ${values.seed}`);
runConfined(
  [
    ...['node_modules/vitest/vitest.mjs', 'run', '--testNamePattern=property: ', '--testTimeout=0'],
    ...(positionals.length > 0 ? positionals : withProperties),
  ],
  { FUZZ_SEED: values.seed, FUZZ_SECONDS: values.seconds },
);
