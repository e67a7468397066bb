import config from '../playwright.config.js';

/** `scripts/test-apps.js` runs `install` with the network, and then one of the others without. */
const walk = (name) => ({ name, grep: /@walk/, timeout: 300_000 });

export default {
  ...config,
  workers: 1,
  testDir: 'apps',
  testMatch: '*.ts',
  testIgnore: '**/support/*',
  outputDir: '../test-results/apps',
  expect: { timeout: 30_000 },
  reporter: [['list'], ['./apps/support/table.ts']],
  use: { ...config.use, viewport: { width: 1440, height: 900 }, actionTimeout: 30_000, navigationTimeout: 30_000 },
  projects: [
    { name: 'install', grep: /@install/, timeout: 0 },
    { name: 'widgets', grep: /@widget/, timeout: 120_000 },
    ...['proxied', 'secure', 'isolated', 'isolated-secure', 'direct'].map(walk),
  ],
};
