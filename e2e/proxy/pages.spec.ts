import type { Browser } from 'puppeteer-core';
import { expect, test } from '../support';
import { launchMullion, type Mullion } from '../support/mullion';
import { portRange } from '../support/ports';
import { OWNED } from '../support/sign-in';
import { allCases } from './cases';
import { RUNS, Stage } from './stage';

/** `DIRECT=1` first runs each case with no proxy, which tells a fault of the case from one of Mullion's. */
const CHECKS_CASES = Boolean(process.env.DIRECT);
const PASSED = { verdict: 'pass', strays: [], keptDashboard: true };

let mullion: Mullion;
// With no app at all, the dashboard would show its wizard.
test.beforeAll(
  async () =>
    void (mullion = await launchMullion({
      auth: OWNED,
      server: { apps_ports: portRange(500) },
      apps: [{ name: 'Idle', url: 'http://127.0.0.1:9' }],
    })),
);
test.afterAll(() => mullion.dispose());

for (const [name, launch, isolate] of RUNS) {
  test.describe(`${name}, ${isolate ? 'isolated' : 'shared'}`, () => {
    let browser: Browser;
    let stage: Stage;
    test.beforeAll(async () => void (stage = new Stage((browser = await launch()), mullion, isolate)));
    test.afterAll(() => browser.close());

    for (const { title, pageCase } of allCases) {
      if (pageCase.only === (isolate ? 'shared' : 'isolated')) continue;
      test(title, async () => {
        const { notIn, neighbour, secure, proxiedOnly } = pageCase;
        test.skip(Boolean(notIn?.[name]), notIn?.[name]);
        if (CHECKS_CASES && !proxiedOnly) expect(await stage.runDirectly(pageCase), 'with no proxy').toBe('pass');
        if (neighbour) expect(await stage.runInDashboard(neighbour, secure)).toEqual(PASSED);
        expect(await stage.runInDashboard(pageCase)).toEqual(PASSED);
      });
    }
  });
}
