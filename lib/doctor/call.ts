import { optionsForApp, probe, type ProbeResult } from '../backend/probe';
import type { App } from '../config';
import { readPage, type Page } from './page';

export const TIMEOUT_MS = 5000;
const MOST_PAGE_BYTES = 256 * 1024;
const MOST_SCRIPT_BYTES = 4 * 1024 * 1024;
const MOST_SCRIPTS = 4;
const MOST_HOPS = 6;

/** What came of opening an app as a browser would. */
export interface Call extends ProbeResult {
  page: Page;
  /** Every `Set-Cookie` line on the way. */
  cookies: string[];
  /** Where the app sent us on to, if that is another origin. It is never contacted. */
  leavesFor?: URL;
}

export interface Manner {
  skipTlsVerify?: boolean;
  /** Sends the forwarded headers that the proxy would send for this client address. */
  forwardedFor?: string;
}

/** Follows redirects within the app's origin, with its cookies, since some apps redirect until one comes back. */
export async function callOn(
  app: App,
  start: URL,
  { skipTlsVerify = true, forwardedFor = '' }: Manner = {},
): Promise<Call> {
  const cookies: string[] = [];
  for (let url = start, hops = 0; ; hops++) {
    const headers = {
      accept: 'text/html,*/*;q=0.8',
      cookie: cookies.map((line) => line.split(';', 1)[0]).join('; '),
      'x-forwarded-for': forwardedFor,
      'x-forwarded-proto': forwardedFor && url.protocol.slice(0, -1),
      ...optionsForApp(app, url).headers,
    };
    const result = await probe(url, {
      headers,
      skipTlsVerify,
      legacyTls: app.proxy_legacy_tls,
      timeoutMs: TIMEOUT_MS,
      maxBytes: MOST_PAGE_BYTES,
    });
    cookies.push(...(result.headers['set-cookie'] ?? []));
    const isRedirect = result.status >= 300 && result.status < 400 && result.headers.location;
    const next = (isRedirect && URL.parse(isRedirect, url.href)) || undefined;
    const leavesFor = next?.origin === start.origin ? undefined : next;
    if (!next || leavesFor || hops === MOST_HOPS)
      return { ...result, cookies, leavesFor, page: readPage(result.body.toString()) };
    url = next;
  }
}

/** The page's inline code and its first few scripts of its own. */
export async function codeOf(app: App, { page, url }: Call): Promise<string[]> {
  const base = URL.parse(page.base ?? '', url.href)?.href;
  const own = page.scripts.flatMap((src) => URL.parse(src, base) ?? []).filter(({ origin }) => origin === url.origin);
  const read = (script: URL) =>
    probe(script, {
      ...optionsForApp(app, script),
      skipTlsVerify: true,
      timeoutMs: TIMEOUT_MS,
      maxBytes: MOST_SCRIPT_BYTES,
    }).then(
      ({ body }) => body.toString('latin1'),
      () => '',
    );
  return [page.inlineCode, ...(await Promise.all(own.slice(-MOST_SCRIPTS).map(read)))];
}
