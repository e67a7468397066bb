import { test as base } from '@playwright/test';
import { launchBackend, type Backend } from './backend';
import { launchMullion, type Mullion } from './mullion';
import { launchPebble } from './pebble';
import { shareMullion, type SharedMullion } from './shared-mullion';

export { expect } from '@playwright/test';

interface Fixtures {
  startMullion: typeof launchMullion;
  /** Far cheaper than `startMullion`, where `shareMullion` says that it will do. */
  borrowMullion: SharedMullion['lend'];
  startBackend: typeof launchBackend;
  startPebble: typeof launchPebble;
}

/** What a test starts through these is stopped after it. */
export const test = base.extend<Fixtures, { shared: SharedMullion }>({
  shared: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const shared = shareMullion();
      await use(shared);
      await shared.dispose();
    },
    { scope: 'worker' },
  ],

  async borrowMullion({ shared }, use, testInfo) {
    let borrowed: Mullion | undefined;
    await use(async (config) => (borrowed = await shared.lend(config)));
    if (!borrowed) return;
    if (testInfo.status !== testInfo.expectedStatus) await testInfo.attach('server log', { body: borrowed.log() });
    await shared.takeBack();
  },

  // eslint-disable-next-line no-empty-pattern -- As above.
  async startMullion({}, use, testInfo) {
    const started: Mullion[] = [];
    await use(async (...args) => {
      const mullion = await launchMullion(...args);
      started.push(mullion);
      return mullion;
    });
    for (const mullion of started) {
      if (testInfo.status !== testInfo.expectedStatus) await testInfo.attach('server log', { body: mullion.log() });
      await mullion.dispose();
    }
  },

  // eslint-disable-next-line no-empty-pattern -- As above.
  async startBackend({}, use) {
    const started: Backend[] = [];
    await use(async (answer) => {
      const backend = await launchBackend(answer);
      started.push(backend);
      return backend;
    });
    await Promise.all(started.map((backend) => backend.stop()));
  },

  // eslint-disable-next-line no-empty-pattern -- As above.
  async startPebble({}, use) {
    let pebble: Awaited<ReturnType<typeof launchPebble>> | undefined;
    await use(async (options) => (pebble = await launchPebble(options)));
    await pebble?.stop();
  },
});
