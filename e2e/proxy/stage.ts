import type { Browser, Page } from 'puppeteer-core';
import { BROWSERS, LAN_NAME } from '../support/browsers';
import type { Mullion } from '../support/mullion';
import { sessionOf, signInFrom } from '../support/sign-in';
import { launchPageApp, type PageCase } from './page-app';

/** Each browser, shared and isolated. */
export const RUNS = Object.entries(BROWSERS).flatMap((browser) =>
  [false, true].map((isolate) => [...browser, isolate] as const),
);

/** Runs cases one after another in a signed-in dashboard that stays open, since loading it costs more than a case does. */
export class Stage {
  private readonly dashboards = new Map<string, Page>();
  private session: Promise<{ cookie: string }> | undefined;

  constructor(
    private readonly browser: Browser,
    private readonly mullion: Mullion,
    private readonly isolate: boolean,
  ) {}

  /** Opens the case at its own address, and gives its verdict. */
  async runDirectly(pageCase: PageCase): Promise<string> {
    const app = await launchPageApp(pageCase);
    const context = await this.browser.createBrowserContext();
    const page = await context.newPage();
    await page.evaluate((url) => void setTimeout(() => (location.href = url)), app.url);
    return app.verdict().finally(() => Promise.all([app.stop(), context.close()]));
  }

  /** `strays` are the requests that went around the proxy or had to be rescued. */
  async runInDashboard(pageCase: PageCase, secure = pageCase.secure) {
    const session = await (this.session ??= sessionOf(this.mullion.origin, 'owner'));
    const api = (method: string, path: string, body?: object) => this.mullion.api(method, path, body, session);
    const dashboard = await this.dashboardAt(secure ? '127.0.0.1' : LAN_NAME);
    const app = await launchPageApp(pageCase);
    const { slug } = (
      await api('POST', '/api/apps', { name: `App ${app.port}`, url: app.url, proxy: true, isolate: this.isolate })
    ).body;

    await dashboard.evaluate((hash) => void (location.hash = hash), slug);
    const verdict = await app.verdict();
    const keptDashboard = await dashboard.evaluate(
      (slug) => `${location.href}/`.startsWith(`${origin}/#${slug}/`),
      slug,
    );
    await app.stop();

    const { mishaps } = (await api('GET', `/api/apps/${slug}/diagnosis`)).body;
    const strays = [
      ...mishaps.filter(({ kind }) => kind === 'rescued').map(({ path }) => path),
      ...app.requests.filter(({ headers }) => !headers['x-forwarded-for']).map(({ url }) => url),
    ];
    await Promise.all([api('DELETE', `/api/apps/${slug}`), this.closePopUps()]);
    return { verdict, strays, keptDashboard };
  }

  private async dashboardAt(host: string): Promise<Page> {
    const open = this.dashboards.get(host);
    if (open) return open;
    // A window, because a tab in the background has its timers slowed.
    const page = await this.browser.newPage({ type: 'window' });
    page.setDefaultTimeout(0);
    this.dashboards.set(host, page);
    await page.goto(`http://${host}:${this.mullion.port}/signin`);
    await signInFrom(page);
    await page.goto(`http://${host}:${this.mullion.port}/`);
    // Next fills in the history entry once the page has hydrated.
    await page.waitForFunction(() => history.state);
    return page;
  }

  private async closePopUps(): Promise<void> {
    const kept = [...this.dashboards.values()];
    for (const page of await this.browser.pages()) if (!kept.includes(page)) await page.close();
  }
}
