// `npm run test:apps` installs real apps, walks through them in the dashboard, and writes the table in docs/apps.md.
// It also reads their widgets.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { findConfinement, runConfined } from './lib/confine.js';
import { ensureInstalled } from './lib/install.js';
import { root, run } from './lib/run.js';
import { ensureBuilt } from './lib/steps.js';
import { ensureSystemPackages } from './lib/system-packages.js';

const OPTIONS = ['--direct', '--isolated', '--shared', '--secure', '--verbose'];
const APPS = readdirSync(join(root, 'e2e/apps')).flatMap((file) => (file.endsWith('.ts') ? [file.slice(0, -3)] : []));

function fail(message) {
  console.error(message);
  process.exit(1);
}

const args = process.argv.slice(2);
const unknown = args.find((arg) => !OPTIONS.includes(arg) && !APPS.includes(arg));
if (unknown) fail(`${unknown} is none of the options (${OPTIONS.join(', ')}) or apps (${APPS.join(', ')}).`);
if (!findConfinement()) fail('Real apps would call home, so they run only where `unshare --net` is allowed.');

ensureInstalled({ dev: true });
if (!ensureSystemPackages()) process.exit(1);
ensureBuilt();

const files = args.filter((arg) => APPS.includes(arg)).map((app) => `e2e/apps/${app}.ts`);
const playwright = ['node_modules/@playwright/test/cli.js', 'test', ...files, '--config=e2e/apps.config.js'];
const has = (name) => args.includes(`--${name}`);
const WAYS = has('secure')
  ? { shared: 'secure', isolated: 'isolated-secure' }
  : { shared: 'proxied', isolated: 'isolated' };
const ways = Object.keys(WAYS).some(has) ? Object.keys(WAYS).filter(has) : Object.keys(WAYS);
const walks = has('direct') ? ['direct'] : ways.map((way) => WAYS[way]);
const projects = [...walks, 'widgets'].map((name) => `--project=${name}`);
run(process.execPath, [...playwright, '--project=install', '--reporter=dot']);
runConfined([...playwright, ...projects], { APPS_VERBOSE: args.includes('--verbose') ? '1' : '' });
