import { expect, onTestFinished, test, vi } from 'vitest';
import { openTestStore } from '@/test-support/store';
import { toMilliseconds } from '../config';
import type { CertificateStatus } from '../config/api/certificates';
import { Gateway } from '../gateway';
import { startLookout } from './lookout';
import { messageFor } from './message';
import { takeReadings } from './readings';

const [A, B, API] = ['http://a.test', 'http://b.test', 'http://api.test'];

async function setUp() {
  const { store, apply } = await openTestStore();
  const site = { domain: 'wiki.test', backend_url: [A, B], paths: [{ path: '/api', backend_url: API }], tls: 'none' };
  await apply({ server: { gateway_sites: [site] } });
  const world = { down: [] as string[], certificates: [] as CertificateStatus[] };
  const balancer = { whyDown: ({ server }) => world.down.find((url) => url === server) };
  // Its own checks would ask those addresses.
  const gateway = Object.assign(Object.create(Gateway.prototype), {
    parts: { store, balancer },
    rootFaults: new Map(),
  });
  const sources = {
    gateway,
    certificates: { list: () => world.certificates },
  };
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  onTestFinished(() => void vi.useRealTimers());
  const told: string[] = [];
  startLookout(
    () => takeReadings(store.snapshot, sources),
    (_, change) => told.push(...messageFor([change]).lines),
  );
  /** What is told while things stand so for this long. */
  function during(time: string, state: Partial<typeof world>) {
    Object.assign(world, state);
    vi.advanceTimersByTime(toMilliseconds(time));
    return told.splice(0);
  }
  return { store, during };
}

test('a site is told of once when a part has no backend left, and not while it flaps', async () => {
  const { store, during } = await setUp();
  expect(during('1h', { down: [A] })).toEqual([]);
  const flap = () => [[A, B], [], [A, B], []].flatMap((down) => during('30s', { down }));
  expect(flap()).toEqual([]);
  expect(during('1h', { down: [A, B] })).toEqual(['wiki.test is down. No backend is working.']);
  expect(flap()).toEqual([]);
  expect(during('1h', { down: [] })).toEqual(['wiki.test is up again.']);
  expect(during('1h', { down: [API] })).toEqual(['wiki.test is down. No backend for /api is working.']);

  // Without checks, a backend only seems to be up.
  await store.updateSettings({ health: { enabled: false } });
  expect(during('1h', { down: [] })).toEqual([]);
});

test('a certificate is told of once at each stage, without the reason', async () => {
  const { during } = await setUp();
  const base = { domain: 'a.test', source: 'acme' as const, names: [], busy: false };
  const as = (state: CertificateStatus['state'], error?: string) => ({
    certificates: [{ ...base, state, error, expires_at: '2030-01-02T03:04:05.000Z' }],
  });
  const about = (words: string) => [
    `The certificate for a.test ${words}. Its last day is 2030-01-02. Settings → Certificates has the cause.`,
  ];
  expect([...during('12m', as('valid', 'hush')), ...during('1h', as('valid'))]).toEqual([]);
  expect(during('1d', as('valid', 'hush'))).toEqual(about('cannot be renewed or used'));
  expect(during('1d', as('expiring', 'hush'))).toEqual(about('expires soon'));
  expect(during('1d', as('expired', 'hush'))).toEqual(about('has expired'));
  expect(during('1d', as('valid'))).toEqual([expect.stringContaining('is in order again')]);
  expect(during('1h', { certificates: [{ ...base, state: 'pending' }] })).toEqual([
    'The certificate for a.test is not served.',
  ]);
});
