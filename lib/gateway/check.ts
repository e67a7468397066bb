import { once } from 'node:events';
import { connectPlainly } from '../backend/client/plain-socket';
import { noAnswer } from '../backend';
import { explainFailure } from '../backend/failures';
import type { Pool, Target } from '../backend/pool';
import { probe } from '../backend/probe';
import { isFastCgi } from '../config/values/backend-address';
import { includesStatus } from '../config/values/status-codes';
import { fillInUser } from '../http/user-fields';

/** A check must run no script. */
async function knock({ backend }: Target, timeoutMs: number): Promise<undefined> {
  const socket = connectPlainly(backend).setTimeout(timeoutMs, () => socket.destroy(noAnswer()));
  await once(socket, 'connect').finally(() => socket.destroy());
}

/** Asks as a request would, by the site's name and with its headers. */
async function ask(domain: string, { check }: Pool, { backend, folder, fixedHeaders }: Target, timeoutMs: number) {
  const fixed = fixedHeaders.map(([name, value]) => [name, fillInUser(value, undefined)] as const);
  const headers = { host: domain.replace('*', 'www'), ...Object.fromEntries(fixed) };
  const url = new URL(`${backend.url.origin}${folder}${check?.path ?? '/'}`);
  const { status } = await probe(url, { ...backend, headers, timeoutMs });
  const isWell = check?.status?.length ? includesStatus(check.status, status) : status < 500;
  return isWell ? undefined : `It answered ${status}.`;
}

/** Gives why the backend is down, if it is. */
export function checkBackend(
  domain: string,
  pool: Pool,
  target: Target,
  timeoutMs: number,
): Promise<string | undefined> {
  const finding = isFastCgi(target.server) ? knock(target, timeoutMs) : ask(domain, pool, target, timeoutMs);
  return finding.catch((error: unknown) => explainFailure(error, { ...target.backend, timeoutMs }).cause);
}
