import { once } from 'node:events';
import { utimesSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { createClient } from '@libsql/client';
import { get } from '../lib/client.js';
import { compare, median, SMALL_FILE, warmUp } from '../lib/load.js';
import { startMullion } from '../lib/mullion.js';
import { atMost } from '../lib/report.js';

const COUNT = 100_000;
const ROUNDS = 11;
const MOST_PERCENT = 5;

const ipv4 = (n) => `${20 + (n >> 16)}.${(n >> 8) & 255}.${n & 255}.0`;
const ipv6 = (n) => `2001:db8:${(n >> 16).toString(16)}:${(n & 0xffff).toString(16)}::`;
const range = (n) => (n % 4 ? `${ipv4(n)}/${16 + (n % 17)}` : `${ipv6(n)}/${48 + (n % 81)}`);

/** Stands in for CrowdSec's local API. */
async function startEngine() {
  const decision = (_, id) => ({
    id,
    type: 'ban',
    scope: 'Range',
    value: range(id),
    duration: '4h',
    scenario: 'bench',
  });
  const body = JSON.stringify({ deleted: null, new: Array.from({ length: COUNT }, decision) });
  const server = createServer((_, response) => response.end(body)).listen(0, '127.0.0.1');
  await once(server.unref(), 'listening');
  return { url: `127.0.0.1:${server.address().port}`, key: 'bench', interval: '1h' };
}

/** One process takes turns with bans off and with a full list, since two differ by more than what is measured here. */
export async function bans(backend) {
  const started = await startMullion(backend, { auth: { method: 'none', trusted_proxies: ['127.0.0.1'] } });
  const mullion = { ...started, headers: { 'x-forwarded-for': '203.0.113.9' } };
  const database = createClient({ url: pathToFileURL(join(mullion.dataFolder, 'mullion.db')).href });
  const crowdsec = await startEngine();
  const waits = [];

  const save = (bans) =>
    fetch(`${mullion.origin}/api/settings`, { method: 'PATCH', body: JSON.stringify({ auth: { bans } }) });
  async function until(isReached) {
    while (!isReached(await (await fetch(`${mullion.origin}/api/bans/summary`)).json())) await sleep(200);
  }
  /** As `mullion unban` does it. */
  async function store(count) {
    const networks = JSON.stringify(Array.from({ length: count }, (_, n) => ipv4(n)));
    const end = new Date(Date.now() + 3_600_000).toISOString();
    const insert = { sql: "INSERT INTO Ban SELECT value, ?, 'bench' FROM json_each(?)", args: [end, networks] };
    await database.executeMultiple('PRAGMA busy_timeout = 5000; DELETE FROM Ban');
    await database.execute(insert);
    utimesSync(join(mullion.dataFolder, 'mullion.lock'), new Date(), new Date());
    await until(({ bans }) => bans === count);
  }
  async function readDecisions() {
    await save({ crowdsec });
    let [longest, isRead] = [0, false];
    void until((summary) => summary.crowdsec?.decisions === COUNT).then(() => (isRead = true));
    while (!isRead) {
      const began = performance.now();
      await get(mullion.app + SMALL_FILE.path);
      longest = Math.max(longest, performance.now() - began);
    }
    waits.push(longest);
  }
  async function cost() {
    // The first second pays for collecting the garbage of the change.
    await compare({ mullion }, SMALL_FILE, { rounds: 1 });
    return (await compare({ mullion }, SMALL_FILE, { rounds: 1 })).micros('mullion');
  }
  async function row(title, fill) {
    const ratios = [];
    for (let round = 0; round < ROUNDS; round++) {
      await store(0);
      await save({ enabled: false });
      const plain = await cost();
      await fill();
      ratios.push((await cost()) / plain);
    }
    const percent = (median(ratios) - 1) * 100;
    const Result = `${percent < 0 ? '−' : '+'}${Math.abs(percent).toFixed(1)}%`;
    return { cells: { Measure: title, Result, Bar: `+${MOST_PERCENT}%` }, holds: percent <= MOST_PERCENT };
  }

  await until(Boolean);
  await warmUp(mullion, SMALL_FILE);
  const rows = [
    await row('CPU per request with 100,000 banned addresses', () => save({}).then(() => store(COUNT))),
    await row('The same with 100,000 ranges from CrowdSec', readDecisions),
    atMost('Longest wait while those are read', median(waits), 50, 'ms'),
  ];
  database.close();
  return rows;
}
