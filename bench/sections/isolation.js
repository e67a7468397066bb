import { setTimeout as sleep } from 'node:timers/promises';
import { expectAnswer } from '../lib/client.js';
import { startMullion } from '../lib/mullion.js';
import { atMost } from '../lib/report.js';

const APPS = 100;
const FIRST_PORT = 18_400;
const IDLE_MS = 45_000;

export async function isolation(backend) {
  const server = { isolate_apps: true, apps_ports: `${FIRST_PORT}-${FIRST_PORT + APPS - 1}` };
  const shared = await startMullion(backend, { appCount: APPS });
  const isolated = await startMullion(backend, { appCount: APPS, server });
  for (let index = 0; index < APPS; index++) {
    const slug = index === APPS - 1 ? 'app' : `other-${index}`;
    await expectAnswer(`${shared.origin}/proxy/${slug}/small.bin`);
    await expectAnswer(`http://127.0.0.1:${FIRST_PORT + index}/small.bin`);
  }
  await sleep(IDLE_MS);
  return [atMost('Idle memory that isolating 100 apps adds', isolated.residentMb() - shared.residentMb(), 10, 'MB')];
}
