import { once } from 'node:events';
import { get as getPlain, type IncomingMessage } from 'node:http';
import { get as getSecure } from 'node:https';
import { expandEnv, resolveAddress } from '../../../config';
import { isRefusal, Refusal } from '../../../config/refusal';
import type { CrowdSecSettings } from '../../../config/settings/bans';
import { readDecisions } from './answer';

const SILENCE_MS = 60_000;
const LONGEST_MS = 300_000;

/** Puts a connection's failure into words. `lib/backend` does that, on the same floor, so it is handed in. */
export type ExplainFailure = (error: unknown, server: { url: URL; timeoutMs: number }) => { cause: string };

const unavailable = (cause: string) => new Refusal('unavailable', cause);

/**
 * Reads all decisions at `startup`, and otherwise the changes since this key last asked. Throws a refusal that names the
 * cause. No redirect is followed, so the key goes nowhere else.
 */
export async function askEngine(
  settings: CrowdSecSettings,
  { startup, signal, explainFailure }: { startup: boolean; signal: AbortSignal; explainFailure: ExplainFailure },
  take: Parameters<typeof readDecisions>[1],
): Promise<void> {
  const url = resolveAddress(settings.url ?? '');
  const key = expandEnv(settings.key ?? '');
  if (!url) throw unavailable('Its address needs an environment variable that is not set.');
  if (!key) throw unavailable('No key is set. Make one with "cscli bouncers add mullion".');
  url.pathname = `${url.pathname.replace(/\/$/, '')}/v1/decisions/stream`;
  // Left to itself, the engine tells only of the longest decision on an address, and not that it was deleted while a shorter lasts.
  url.search = `startup=${startup}&scopes=ip,range&dedup=false`;

  const headers = { 'x-api-key': key, 'user-agent': 'mullion/1' };
  const request = (url.protocol === 'https:' ? getSecure : getPlain)(url, { headers, signal, agent: false });
  let isLate = false;
  const giveUp = () => ((isLate = true), request.destroy());
  const deadline = setTimeout(giveUp, LONGEST_MS).unref();
  request.setTimeout(SILENCE_MS, giveUp).on('error', () => {});
  try {
    const [response] = (await once(request, 'response')) as [IncomingMessage];
    const status = response.statusCode;
    if (status === 401 || status === 403) throw unavailable(`${url.host} refused the key.`);
    if (status !== 200) throw unavailable(`${url.host} answered with status ${status}.`);
    await readDecisions(response.setEncoding('latin1'), take);
  } catch (error) {
    if (isRefusal(error)) throw error;
    throw unavailable(
      isLate ? `${url.host} took too long to answer.` : explainFailure(error, { url, timeoutMs: SILENCE_MS }).cause,
    );
  } finally {
    clearTimeout(deadline);
    request.destroy();
  }
}
