import { once } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { WebSocket } from 'ws';
import { startMullion } from '../lib/mullion.js';
import { atMost } from '../lib/report.js';

const [WIDGETS, VIEWERS] = [50, 10];
const [WARM_MS, MEASURED_MS] = [20_000, 40_000];
const MOST_PERCENT = 3;

/** Each widget is read every five seconds, as often as the liveliest built-in ones. */
export async function widgets(backend) {
  let asked = 0;
  const rows = Array.from({ length: 50 }, (_, id) => ({ id, name: `Row ${id}`, size: id * 1000 }));
  const service = createServer((_, response) => response.end(JSON.stringify({ asked: ++asked, rows })));
  await once(service.listen(0, '127.0.0.1').unref(), 'listening');

  const fields = ['asked', 'length(rows)', 'sum(rows[].size)', 'rows[0].name'].map((value) => ({
    label: value,
    value,
  }));
  const widget = { type: 'json', path: '/', interval: '5s', fields };
  const url = `127.0.0.1:${service.address().port}`;
  const apps = Array.from({ length: WIDGETS }, (_, index) => ({ name: `Service ${index}`, url, widget }));
  const mullion = await startMullion(backend, { apps: [...apps, { name: 'App', url: backend, proxy: true }] });

  const sockets = Array.from({ length: VIEWERS }, () => new WebSocket(`${mullion.origin}/api/events`));
  await sleep(WARM_MS);
  const [cpuBefore, askedBefore] = [mullion.cpuMs(), asked];
  await sleep(MEASURED_MS);
  const percent = (100 * (mullion.cpuMs() - cpuBefore)) / MEASURED_MS;
  if (asked - askedBefore < (WIDGETS * MEASURED_MS) / 6000) throw new Error('The widgets were not read in time.');

  await Promise.all(sockets.map((socket) => (socket.close(), once(socket, 'close'))));
  await sleep(1000);
  const askedAtLeaving = asked;
  await sleep(11_000);
  return [
    {
      cells: {
        Measure: `${WIDGETS} widgets with ${VIEWERS} viewers, of one core`,
        Result: `${percent.toFixed(1)}%`,
        Bar: `${MOST_PERCENT}%`,
      },
      holds: percent <= MOST_PERCENT,
    },
    atMost('The same with no viewer', asked - askedAtLeaving, 0, 'requests'),
  ];
}
