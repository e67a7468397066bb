import { chmod, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Frame, Page } from '@playwright/test';
import { expect, test } from '../../support';
import { freePort, portRange } from '../../support/ports';
import { OWNED, signInFrom } from '../../support/sign-in';
import { builtIn, install, modulesOf, versionOf, type Packages } from './install';
import { createMachine, type Machine } from './machine';
import { watchLostRequests, watchTrouble } from './watch';

export { builtIn, expect, freePort };
export * from './helpers';

export interface Scene extends Machine {
  page: Page;
  /** Where the app is to listen, on 127.0.0.1. */
  port: number;
  origin: string;
  /** The `node_modules` that holds its npm packages. */
  modules: string;
}

interface RealApp extends Packages {
  name: string;
  /** How it is built, for the table in the docs. */
  built: string;
  /** Where it lands. */
  path?: string;
  /** Needs a secure context. Other apps are opened at a plain-HTTP name, as in most homes. */
  secure?: boolean;
  /** Starts it with no word of the proxy. */
  start(scene: Scene): unknown;
  journey(frame: Frame, scene: Scene): Promise<unknown>;
  afterReload(frame: Frame, scene: Scene): Promise<unknown>;
}

async function openInDashboard(page: Page, address: string, name: string): Promise<Frame> {
  await page.goto(address);
  const frame = (await (await page.waitForSelector(`iframe[title="${name}"]`)).contentFrame())!;
  await frame.waitForURL(/^http/, { waitUntil: 'commit' });
  return frame;
}

async function reload(frame: Frame): Promise<void> {
  await frame.waitForLoadState();
  const reloaded = frame.page().waitForResponse((r) => r.frame() === frame && r.request().isNavigationRequest());
  const committed = reloaded.then(() => frame.waitForFunction(() => !('isStale' in window)));
  await frame.evaluate(() => void (Reflect.set(window, 'isStale', true), setTimeout(() => location.reload(), 50)));
  await committed;
}

/** Declares a real app's two tests: one installs it, and one walks through it. */
export function realApp(app: RealApp): void {
  test(`${app.name} installs`, { tag: '@install' }, () => install(app));

  test(`${app.name} works`, { tag: '@walk' }, async ({ page, startMullion }, testInfo) => {
    const note = (type: string, description: string) => testInfo.annotations.push({ type, description });
    note('row', JSON.stringify([app.name, versionOf(app), app.built]));
    const folder = await mkdtemp(join(tmpdir(), 'mullion-app-'));
    // Some servers give up root.
    await chmod(folder, 0o777);
    const port = await freePort();
    const scene = { ...createMachine(folder), page, port, origin: `http://127.0.0.1:${port}`, modules: modulesOf(app) };
    const url = scene.origin + (app.path ?? '');
    const trouble = watchTrouble(page.context());
    let lost = new Set<string>();

    async function open(): Promise<Frame> {
      if (testInfo.project.name === 'direct') return page.goto(url).then(() => page.mainFrame());
      const server = { isolate_apps: testInfo.project.name.startsWith('isolated'), apps_ports: portRange() };
      const mullion = await startMullion({
        auth: OWNED,
        server,
        apps: [{ name: app.name, slug: 'app', url, proxy: true }],
      });
      const isSecure = app.secure || testInfo.project.name.endsWith('secure');
      const dashboard = isSecure ? mullion.origin : mullion.origin.replace('127.0.0.1', 'dashboard.test');
      await page.goto(`${dashboard}/signin`);
      await signInFrom(page);
      lost = watchLostRequests(page, dashboard, '/proxy/app', port);
      return openInDashboard(page, `${dashboard}/#app`, app.name);
    }

    try {
      await app.start(scene);
      await scene.answers(url);
      const frame = await open();
      await app.journey(frame, scene);
      await reload(frame);
      await app.afterReload(frame, scene);
      note('lost', String(lost.size));
      expect([...lost], 'requests that left the prefix').toEqual([]);
    } catch (error) {
      console.log(`The app's output ends with:\n${scene.log().slice(-1000)}`);
      throw error;
    } finally {
      if (process.env.APPS_VERBOSE) console.log([...trouble].join('\n'));
      await scene.stopAll();
      await rm(folder, { recursive: true, force: true });
    }
  });
}
