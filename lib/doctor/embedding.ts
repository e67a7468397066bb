/** Will the app work in a frame of this dashboard? */
import { isIP } from 'node:net';
import type { App } from '../config';
import { prefixOf } from '../http/app-prefix';
import { isWithin } from '../rewrite/url-map';
import { hostnameOf, type Client } from '../http/client';
import type { Call } from './call';
import { OPEN_IN_A_TAB, TURN_PROXY_ON, type Finding } from './finding';

export interface Case {
  app: App;
  url: URL;
  call: Call;
  /** The admin's own way to the dashboard, which stands for everyone's. */
  client: Client;
}

type Check = (patient: Case) => Finding | false | undefined;

const isLoopback = (hostname: string) => /^(?:127\.|\[::1\]$|(?:.+\.)?localhost$)/.test(hostname);
export const isSecureContext = (client: Client): boolean => client.scheme === 'https' || isLoopback(hostnameOf(client));

const cured = (problem: Finding['problem'], title: string, text: string): Finding => ({
  problem,
  severity: 'fault',
  title,
  text,
  fix: TURN_PROXY_ON,
});

const framing: Check = ({ call: { headers }, client }) => {
  const ancestors = /frame-ancestors\s([^;,]*)/i.exec(String(headers['content-security-policy']))?.[1]?.split(/\s+/);
  const isAllowed = ancestors
    ? ancestors.some((source) => ['*', client.origin, client.host].includes(source))
    : !/deny|sameorigin/i.test(String(headers['x-frame-options']));
  return (
    !isAllowed && cured('framing', 'It refuses to be framed', 'It tells browsers not to show it inside another page.')
  );
};

const mixedContent: Check = ({ url, client }) =>
  client.scheme === 'https' &&
  url.protocol === 'http:' &&
  cured('mixed-content', 'It is plain HTTP in an HTTPS page', 'Browsers block such a frame as mixed content.');

const serverOnlyAddress: Check = ({ url: { hostname } }) =>
  (isLoopback(hostname) || !/[.:]/.test(hostname)) && {
    ...cured(
      'server-only-address',
      'Other devices may not know its address',
      `${hostname} may mean something only on Mullion’s own machine.`,
    ),
    severity: 'note',
  };

/** Near enough without the public suffix list. */
const siteOf = (hostname: string) => (isIP(hostname) ? hostname : hostname.split('.').slice(-2).join('.'));

const cookies: Check = ({ call, url, client }) =>
  siteOf(url.hostname) !== siteOf(hostnameOf(client)) &&
  call.cookies.some((line) => !/samesite=none/i.test(line)) &&
  cured('cookies', 'Its sign-in will not stick', 'Browsers withhold its cookies in a frame on another site.');

/** What the proxy exists to cure. */
export const UNPROXIED_CHECKS = [framing, mixedContent, serverOnlyAddress, cookies];

const offSite: Check = ({ call: { leavesFor }, url }) => {
  if (!leavesFor) return undefined;
  const common = { problem: 'off-site', title: `It redirects to ${leavesFor.origin}` } as const;
  if (leavesFor.hostname === url.hostname || leavesFor.pathname + leavesFor.search === url.pathname) {
    const changes = { url: leavesFor.origin + url.pathname };
    return {
      ...common,
      severity: 'fault',
      text: 'It wants to be reached there.',
      fix: { label: 'Use that address', changes },
    };
  }
  const text =
    'That is likely a sign-in page, which may refuse to be framed. Signing in once from a tab of its own is often enough.';
  return { ...common, severity: 'note', text, fix: OPEN_IN_A_TAB };
};

const baseUrl: Check = ({ app, url, call }) => {
  const { base, inlineCode, scripts } = call.page;
  const setting = /\burlBase["']?\s*[:=]\s*["'](\/[\w/-]+)/.exec(inlineCode)?.[1];
  const prefixed = [call.url.pathname, ...scripts]
    .map((path) =>
      isWithin(path, prefixOf(app.slug)) ? prefixOf(app.slug) : /^\/proxy\/[\w-]+(?=\/|$)/.exec(path)?.[0],
    )
    .find(Boolean);
  const own = (prefixed ?? setting ?? (base?.startsWith('/') ? base : ''))?.replace(/\/$/, '');
  if (!app.proxy || app.proxy_mode === 'host' || !own || isWithin(url.pathname, own)) return undefined;

  const isPrefix = own === prefixOf(app.slug);
  return {
    problem: 'base-url',
    severity: isPrefix ? 'fault' : 'note',
    title: `It has a base URL of its own, ${own}`,
    text: isPrefix
      ? 'It expects the prefix to reach it, but Mullion takes it off.'
      : 'That works, and opens sooner with the folder in its address.',
    fix: {
      label: 'Add it to the address',
      changes: { url: app.url.replace(/^((?:https?:\/\/)?[^/?#]+).*/is, `$1${own}/`) },
    },
  };
};

const insecureScripts: Check = ({ app, call, client, url }) => {
  const hosts = call.page.scripts.flatMap((src) => (src.startsWith('http://') ? (URL.parse(src)?.host ?? []) : []));
  const foreign = app.proxy && client.scheme === 'https' && hosts.find((host) => host !== url.host);
  const text = `It loads a script from http://${foreign}, which browsers block in an HTTPS page. If that is the app itself, use that name in its address.`;
  return !!foreign && { problem: 'mixed-content', severity: 'fault', title: 'It loads plain-HTTP content', text };
};

export const GENERAL_CHECKS = [offSite, baseUrl, insecureScripts];

export function checkSecureContext(code: string[], url: URL): Finding | undefined {
  if (!code.some((text) => /\bisSecureContext\b|\bcrypto\.subtle\b/.test(text))) return undefined;
  return {
    problem: 'secure-context',
    severity: 'note',
    title: 'It may need a secure context',
    text: 'Its code uses features that browsers offer only over HTTPS, and this dashboard is plain HTTP. If it hangs or complains, give Mullion HTTPS.',
    fix:
      url.protocol === 'https:'
        ? { label: 'Open it directly, in a new tab', changes: { open_mode: 'new_tab', proxy: false } }
        : undefined,
  };
}
