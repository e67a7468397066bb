import { launch, type Browser } from 'puppeteer-core';
import type { BidiBrowser } from 'puppeteer-core/internal/bidi/Browser.js';
import { findChromium, findFirefox } from '../../scripts/lib/system-packages.js';

/** Puppeteer's profile already turns off updates, telemetry, remote settings and safe browsing. */
const NO_BACKGROUND_NETWORKING = {
  'app.normandy.enabled': false,
  'browser.region.network.url': '',
  'browser.region.update.enabled': false,
  'browser.topsites.contile.enabled': false,
  'datareporting.usage.uploadEnabled': false,
  'dom.push.connection.enabled': false,
  'extensions.blocklist.enabled': false,
  'extensions.systemAddon.update.enabled': false,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'network.trr.mode': 5,
  'telemetry.fog.test.localhost_port': -1,
};

/** An insecure context on loopback, as a LAN address is at home. */
export const LAN_NAME = 'dashboard.test';

// The test's own time limit is the only one.
const common = { timeout: 0, defaultViewport: { width: 1280, height: 720 }, networkEnabled: false };

const STOP_WATCHING_WORKERS = `ChromeUtils.importESModule(
  'chrome://remote/content/shared/js-process-actors/WebDriverWorkerListenerActor.sys.mjs',
).unregisterWebDriverWorkerListenerActor()`;

/**
 * Firefox 153 watches every worker for its driver, and while it does, `new Worker` inside a worker now and then never
 * returns. No setting turns that off, and no test needs it. A Firefox without that module answers with an exception.
 */
async function withUnwatchedWorkers(browser: Browser): Promise<Browser> {
  const { connection } = browser as BidiBrowser;
  const { result } = await connection.send('browsingContext.getTree', { 'moz:scope': 'chrome' });
  const target = { context: result.contexts[0].context };
  await connection.send('script.evaluate', { expression: STOP_WATCHING_WORKERS, target, awaitPromise: false });
  return browser;
}

/** The system's browsers under one driver. Playwright needs a Firefox of its own, or a newer one than Debian's. */
export const BROWSERS = {
  chromium: () =>
    launch({
      ...common,
      executablePath: findChromium(),
      args: [
        '--no-sandbox',
        `--host-resolver-rules=MAP ${LAN_NAME} 127.0.0.1`,
        // Each would cost a renderer for every window.
        '--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup',
      ],
    }),
  firefox: () =>
    launch({
      ...common,
      browser: 'firefox',
      executablePath: findFirefox(),
      args: ['--remote-allow-system-access'],
      // Without this, a release build ignores the setting that turns remote settings off.
      env: { ...process.env, MOZ_REMOTE_SETTINGS_DEVTOOLS: '1' },
      extraPrefsFirefox: { ...NO_BACKGROUND_NETWORKING, 'network.dns.localDomains': LAN_NAME },
    }).then(withUnwatchedWorkers),
};

export type BrowserName = keyof typeof BROWSERS;
