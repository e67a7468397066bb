import { expect, onTestFinished, test } from 'vitest';
import { Balancer } from '../backend/balancer';
import { Traffic } from '../pipeline/records/traffic';
import { serve } from '@/test-support/server';
import { openTestStore } from '@/test-support/store';
import { Gateway } from '.';
import { findSite } from './site-table';

/** A backend that notes what it is asked, and answers with its `status`. */
async function backendWith(status: number) {
  const backend = { status, asked: [] };
  const url = await serve(({ url, headers }, response) => {
    backend.asked.push([url, headers.host, headers['x-key']]);
    response.writeHead(backend.status).end();
  });
  return Object.assign(backend, { url });
}

async function watch(health: object, ...gateway_sites: object[]) {
  const { store, apply } = await openTestStore();
  await apply({ health, server: { gateway_sites } });
  const balancer = new Balancer();
  const gateway = new Gateway({ store, balancer, traffic: new Traffic(store) });
  onTestFinished(() => gateway.stop());
  return {
    states: (domain) => gateway.statusOf(domain).backends.map(({ up }) => up),
    nextOrder: (domain) =>
      balancer
        .inTurn(findSite(store.snapshot, domain).parts[0].destination.pool)
        .map(({ backend }) => backend.url.origin),
  };
}

const SOON = { timeout: 20_000 };

test('a backend is up until a check gets 5xx, and is then tried last until a later check finds it well', async () => {
  const [ill, well] = [await backendWith(503), await backendWith(404)];
  const site = { domain: 'a.test', backend_url: [ill.url, `${well.url}/app`], proxy_headers: { 'X-Key': 'k' } };
  const { states, nextOrder } = await watch({ interval: '1s' }, site);
  expect(states('a.test')).toEqual([true, true]);

  await expect.poll(() => states('a.test'), SOON).toEqual([false, true]);
  expect(well.asked[0]).toEqual(['/app/', 'a.test', 'k']);
  expect([nextOrder('a.test'), nextOrder('a.test')]).toEqual(Array(2).fill([well.url, ill.url]));

  ill.status = 200;
  await expect.poll(() => states('a.test'), SOON).toEqual([true, true]);
  expect([nextOrder('a.test')[0], nextOrder('a.test')[0]].sort()).toEqual([ill.url, well.url].sort());
});

test('with health checks off, only backends that take turns are checked', async () => {
  const [lone, ill, well] = [await backendWith(503), await backendWith(503), await backendWith(200)];
  const { states } = await watch(
    { enabled: false },
    { domain: 'lone.test', backend_url: lone.url },
    { domain: 'pair.test', backend_url: [ill.url, well.url] },
  );
  await expect.poll(() => states('pair.test'), SOON).toEqual([false, true]);
  expect([states('lone.test'), lone.asked]).toEqual([[true], []]);
});
