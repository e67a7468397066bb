import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect, test } from 'vitest';
import { REACHED } from '../config/dashboard/frame-channel';
import { knock } from './knock';

test('tells Mullion from another server, and from nothing', async () => {
  const server = createServer(({ headers }, response) =>
    // The other one never ends its answer.
    headers.host === 'ours.test' ? response.end(REACHED) : response.write('x'.repeat(10_000)),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;

  expect(await knock('127.0.0.1', port, 'ours.test')).toBe('mullion');
  expect(await knock('127.0.0.1', port, 'other.test')).toBe('something');
  expect(await knock('127.0.0.1', port)).toBe('something');
  server.closeAllConnections();
  await once(server.close(), 'close');
  expect(await knock('127.0.0.1', port, 'ours.test')).toBe('nothing');
});
