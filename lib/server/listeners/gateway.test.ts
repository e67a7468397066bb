import pino from 'pino';
import { expect, test, vi } from 'vitest';
import { openTestStore } from '@/test-support/store';
import { GatewayListeners } from './gateway';
import { listen } from './listen';

// The default ports are not ours to open.
vi.mock('./listen', () => ({ listen: vi.fn(), counting: vi.fn() }));
vi.mock('./tls-server', () => ({}));

async function follow(server: object, taken = new Set<number>()) {
  const { store, apply } = await openTestStore();
  await apply({ server });
  const [open, errors] = [new Set<number>(), []];
  vi.mocked(listen).mockImplementation(async ({ port }) => {
    if (taken.has(port)) throw new Error(`${port} is in use`);
    open.add(port);
    return { stopAccepting: () => open.delete(port) };
  });
  const log = pino({ level: 'error' }, { write: (line) => errors.push(JSON.parse(line).msg) });
  const listeners = new GatewayListeners(store, {}, {}, log);
  await listeners.listen(() => ({}));
  return { store, listeners, errors, ports: () => [...open] };
}

const withSite = (fields = {}) => ({ gateway_sites: [{ domain: 'a.test', backend_url: '127.0.0.1:9', ...fields }] });

test.each([
  [{}, []],
  [{ tls: { domain: 'dash.test' } }, [443, 80]],
  [withSite(), [443, 80]],
  [withSite({ tls: 'none' }), [80]],
  [withSite({ enabled: false }), []],
  [{ gateway_listen: ':8443', ...withSite() }, [8443]],
  [{ gateway_http_listen: ':8081' }, [8081]],
  [{ gateway_listen: ':8443', gateway_http_listen: ':8081' }, [8443, 8081]],
])('%j opens the ports %j', async (server, expected) => {
  expect((await follow(server)).ports()).toEqual(expected);
});

test('a listener that cannot open is reported, stops no other, and is tried again at the next save', async () => {
  const taken = new Set([443]);
  const { store, listeners, errors, ports } = await follow(withSite(), taken);
  expect([ports(), listeners.problems, errors]).toEqual([[80], ['443 is in use'], ['443 is in use']]);

  taken.clear();
  await store.updateSettings({ server: { title: 'Anything' } });
  await listeners.settled;
  expect([ports(), listeners.problems]).toEqual([[80, 443], []]);
});
