// Each build step runs again only when the content of its inputs has changed.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cutOutPlaceholder, PLACEHOLDER } from './base-path.js';
import { ensureInstalled } from './install.js';
import { root, runNode } from './run.js';

/** All that app/ may import from lib/ at run time. The check of import directions holds it to this. */
export const SHARED_WITH_NEXT = [
  'lib/config',
  'lib/catalogue',
  'lib/access/decide.ts',
  'lib/http/identity.ts',
  'lib/server/services.ts',
];

export const prismaClient = {
  label: 'the database client',
  inputs: ['prisma/schema.prisma', 'prisma.config.ts'],
  output: 'lib/store/generated',
  build: () => runNode('node_modules/prisma/build/index.js', ['generate', '--no-hints']),
};

const server = {
  label: 'the server',
  inputs: ['server.ts', 'lib', 'scripts/bundle.js', 'scripts/lib/bundles.js', 'scripts/lib/pdf-viewer.js'],
  output: 'dist',
  build: () => runNode('scripts/bundle.js'),
};

const dashboard = {
  label: 'the dashboard',
  inputs: ['app', ...SHARED_WITH_NEXT, 'next.config.js', 'postcss.config.js', 'scripts/lib/base-path.js'],
  output: '.next',
  build() {
    runNode('node_modules/next/dist/bin/next', ['build'], { NODE_ENV: 'production', DASHBOARD_BASE_PATH: PLACEHOLDER });
    cutOutPlaceholder(join(root, '.next'));
  },
};

function filesIn(path) {
  const stats = statSync(join(root, path), { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats && !/\.test\.tsx?$|\.stamp$/.test(path) ? [path] : [];
  return readdirSync(join(root, path))
    .sort()
    .flatMap((name) => filesIn(`${path}/${name}`));
}

function hashOf({ inputs }) {
  const hash = createHash('sha256');
  for (const file of ['package-lock.json', ...inputs].flatMap(filesIn)) {
    hash.update(`\0${file}\0`).update(readFileSync(join(root, file)));
  }
  return hash.digest('hex');
}

export function ensureBuilt(steps = [prismaClient, server, dashboard]) {
  for (const step of steps) {
    const stamp = join(root, step.output, '.stamp');
    const hash = hashOf(step);
    if (existsSync(stamp) && readFileSync(stamp, 'utf8') === hash) continue;
    ensureInstalled({ dev: true });
    console.error(`Building ${step.label}…`);
    rmSync(stamp, { force: true });
    step.build();
    writeFileSync(stamp, hash);
  }
}
