import { startBackend } from './lib/backend.js';
import { stopAll } from './lib/processes.js';
import { describeMachine, toMarkdown, writeIntoManual } from './lib/report.js';
import { apps } from './sections/apps.js';
import { bans } from './sections/bans.js';
import { dashboard } from './sections/dashboard.js';
import { isolation } from './sections/isolation.js';
import { memory } from './sections/memory.js';
import { parsing } from './sections/parsing.js';
import { requests } from './sections/requests.js';
import { signin } from './sections/signin.js';
import { start } from './sections/start.js';
import { widgets } from './sections/widgets.js';

/** Each takes the backend's origin, and gives rows for the report. */
const SECTIONS = { requests, signin, bans, apps, parsing, start, memory, isolation, widgets, dashboard };

const args = process.argv.slice(2);
const writes = args.join() === '--write';
if (!writes && !args.every((name) => Object.hasOwn(SECTIONS, name))) {
  console.error(`Usage: npm run bench [-- --write | SECTION...]\nSections: ${Object.keys(SECTIONS).join(', ')}`);
  process.exit(1);
}

const machine = describeMachine();
const backend = await startBackend();
const rows = [];
for (const name of writes || args.length === 0 ? Object.keys(SECTIONS) : args) {
  console.error(`Measuring: ${name}…`);
  rows.push(...(await SECTIONS[name](backend).finally(stopAll)));
}

const report = await toMarkdown(machine, rows);
console.log(`\n${report}`);
if (writes) writeIntoManual(report);
process.exit(rows.every((row) => row.holds) ? 0 : 1);
