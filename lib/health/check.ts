import { STATUS_CODES } from 'node:http';
import { backendAt } from '../backend';
import { causeOf, explainFailure, PLAIN_CAUSES } from '../backend/failures';
import { optionsForApp, probe } from '../backend/probe';
import { expandEnv, resolveAddress, type App } from '../config';
import type { Health } from '../config/api/health';
import { includesStatus } from '../config/values/status-codes';
import { ownAddressOf } from '../http/app-prefix';

export interface Finding extends Pick<Health, 'latency_ms' | 'http_status' | 'cause'> {
  status: 'up' | 'down';
  /** The cause with hosts named and a cure, for admins. */
  detail?: string;
}

/** An app that redirects, or demands a login, is running. */
const USUAL_CODES = ['200-399', 401, 403];

const NO_ADDRESS: Finding = {
  status: 'down',
  cause: 'Its address is incomplete.',
  detail: 'Its address needs an environment variable that is not set.',
};

function addressToCheck(app: App): URL | undefined {
  const { url, health_url } = app;
  if (!health_url) return ownAddressOf(app);
  if (!health_url.startsWith('/')) return resolveAddress(health_url);
  const own = resolveAddress(url);
  // Joined as text, so that `//other.host` stays a path.
  return own && new URL(own.origin + expandEnv(health_url));
}

const endpointOf = (url?: URL) => url && url.origin + url.pathname.replace(/\/+$/, '');

/** A request to an action's address could set it off, so an action needs a `health_url` that leads elsewhere. */
export function isChecked(app: App): boolean {
  if (!app.enabled || !app.health_check) return false;
  if (app.open_mode !== 'http_action') return true;
  return app.health_url !== undefined && endpointOf(addressToCheck(app)) !== endpointOf(resolveAddress(app.url));
}

/** Changes when a check could find something else. */
export function fingerprintOf(app: App): string {
  const url = addressToCheck(app);
  return JSON.stringify([url, url && optionsForApp(app, url), app.health_codes]);
}

/** One GET, since some servers refuse HEAD. A redirect is not followed: without cookies it may never end. */
export async function check(app: App, timeoutMs: number): Promise<Finding> {
  const url = addressToCheck(app);
  if (!url) return NO_ADDRESS;
  try {
    const { status, latencyMs } = await probe(url, { ...optionsForApp(app, url), timeoutMs });
    const answer = { http_status: status, latency_ms: latencyMs };
    if (includesStatus(app.health_codes.length > 0 ? app.health_codes : USUAL_CODES, status))
      return { status: 'up', ...answer };
    const words = `${status} ${STATUS_CODES[status] ?? ''}`.trim();
    return { status: 'down', ...answer, cause: `It answered ${words}.`, detail: `${url.host} answered ${words}.` };
  } catch (error) {
    const backend = backendAt(url, { timeoutMs, skipTlsVerify: app.proxy_skip_tls_verify });
    const { cause, cure } = explainFailure(error, backend);
    return { status: 'down', cause: PLAIN_CAUSES[causeOf(error)], detail: `${cause} ${cure}` };
  }
}
