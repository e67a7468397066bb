import * as z from 'zod';
import { ADMINS, may } from '../access/decide';
import { causeOf, explainFailure } from '../backend/failures';
import { probe, tlsTermsOf } from '../backend/probe';
import { resolveAddress, toMilliseconds, type App, type Settings } from '../config';
import type { actionAnswer } from '../config/api/action';
import { headerPairs } from '../http/headers';
import type { Identity } from '../http/identity';
import { fillInUser } from '../http/user-fields';

export type ActionResult = z.output<typeof actionAnswer>;

/** Sends an `http_action` app's request. Only an admin is told anything that gives its address away. */
export async function sendAction(app: App, identity: Identity, { server }: Settings): Promise<ActionResult> {
  const url = resolveAddress(app.url);
  if (!url) return { ok: false, message: 'Its address needs an environment variable that is not set.' };
  const timeoutMs = toMilliseconds(app.proxy_timeout ?? server.proxy_timeout);
  const headers = headerPairs(app.http_action_headers).map(
    ([name, value]) => [name, fillInUser(value, identity)] as const,
  );

  try {
    const { status, latencyMs } = await probe(url, {
      method: app.http_action_method,
      headers: Object.fromEntries(headers),
      ...tlsTermsOf(app),
      timeoutMs,
    });
    // A redirect usually leads to a login page, so it is neither followed nor taken for success.
    return { ok: status < 300, status, message: `It answered with status ${status} in ${latencyMs} ms.` };
  } catch (error) {
    if (may(identity, ADMINS)) return { ok: false, message: explainFailure(error, { url, timeoutMs }).cause };
    const isLate = causeOf(error) === 'timeout';
    return { ok: false, message: isLate ? 'It did not answer in time.' : 'It could not be reached.' };
  }
}
