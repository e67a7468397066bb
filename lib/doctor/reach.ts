/** Can the server talk to the app at all? */
import { causeOf, explainFailure } from '../backend/failures';
import type { App } from '../config';
import { callOn, TIMEOUT_MS, type Call } from './call';
import { TURN_PROXY_ON, type Finding } from './finding';

/** Changes the stored text, so that its credentials and `${VAR}`s stay as they were written. */
export const withScheme = (stored: string, protocol: string): string =>
  stored.replace(/^(?:https?:\/\/)?/i, `${protocol}//`);

export async function explainUnreachable(app: App, url: URL, error: unknown): Promise<Finding> {
  const { cause, cure } = explainFailure(error, { url, timeoutMs: TIMEOUT_MS });
  const finding: Finding = {
    problem: 'unreachable',
    severity: 'fault',
    title: 'It cannot be reached',
    text: `${cause} ${cure}`,
  };
  if (causeOf(error) === 'old-tls')
    return { ...finding, fix: { label: 'Allow old TLS', changes: { proxy: true, proxy_legacy_tls: true } } };
  if (!['not-tls', 'not-http', 'dropped'].includes(causeOf(error))) return finding;
  return { ...finding, fix: await fixByOtherScheme(app, url) };
}

export async function fixByOtherScheme(app: App, url: URL): Promise<Finding['fix']> {
  const other = Object.assign(new URL(url), { protocol: url.protocol === 'http:' ? 'https:' : 'http:' });
  const answers = await callOn(app, other).catch(() => undefined);
  return answers && { label: `Use ${other.protocol}//`, changes: { url: withScheme(app.url, other.protocol) } };
}

export async function checkCertificate(app: App, url: URL): Promise<Finding | undefined> {
  if (url.protocol !== 'https:' || (app.proxy && app.proxy_skip_tls_verify)) return undefined;
  const error = await callOn(app, url, { skipTlsVerify: false }).then(
    () => undefined,
    (failure: unknown) => failure,
  );
  if (error && causeOf(error) === 'old-tls') return explainUnreachable(app, url, error);
  if (!error || causeOf(error) !== 'certificate') return undefined;
  const { cause } = explainFailure(error, { url, timeoutMs: TIMEOUT_MS });
  const common = { problem: 'certificate', severity: 'fault', title: 'Its certificate is not trusted' } as const;
  return app.proxy
    ? { ...common, text: cause, fix: { label: 'Skip the check', changes: { proxy_skip_tls_verify: true } } }
    : { ...common, text: `${cause} A browser cannot be told to go on inside a frame.`, fix: TURN_PROXY_ON };
}

/** Home Assistant answers 400 to a proxy that it was not told about. */
export async function checkForwardedHeaders(
  app: App,
  url: URL,
  plain: Call,
  address: string,
): Promise<Finding | undefined> {
  if (!app.proxy || !app.forwarded_headers || plain.status >= 500) return undefined;
  const forwarded = await callOn(app, url, { forwardedFor: address }).catch(() => undefined);
  if (!forwarded || forwarded.status < 400 || forwarded.status === plain.status) return undefined;
  return {
    problem: 'forwarded-headers',
    severity: 'fault',
    title: 'It rejects forwarded headers',
    text: `It answers ${forwarded.status} when told who is asking, and ${plain.status} when not. Stop sending them, or list Mullion among the app’s trusted proxies.`,
    fix: { label: 'Stop sending them', changes: { forwarded_headers: false } },
  };
}

export async function checkStatus(app: App, url: URL, { status }: Call): Promise<Finding | undefined> {
  if (status < 300 || status === 401 || status === 403) return undefined;
  const common = { problem: 'error', severity: 'fault' } as const;
  if (status < 400)
    return {
      ...common,
      title: 'It redirects in a circle',
      text: 'Check the address or base URL in the app’s own settings.',
    };
  // nginx and Go answer 400 to plain HTTP on a TLS port.
  const fix = status === 400 ? await fixByOtherScheme(app, url) : undefined;
  const advice =
    status === 404 ? 'Its pages may lie in a folder, such as /admin/ or /web/.' : 'Its own log should say why.';
  return {
    ...common,
    title: `It answers with error ${status}`,
    text: fix ? 'It speaks the other scheme on that port.' : advice,
    fix,
  };
}
