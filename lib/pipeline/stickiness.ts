/** Keeps a browser to the backend that first served it, by a cookie that no backend sees. */
import { createHash } from 'node:crypto';
import type { Pool, Target } from '../backend/pool';
import { oncePer } from '../basics/once-per';
import type { HeaderMap } from '../http/headers';
import type { Passage } from './door';

const tagOf = (text: string) => createHash('sha256').update(text).digest('hex').slice(0, 12);

/** Each backend's `name=value`. Several pools may share a host. */
const cookiesOf = oncePer(({ targets }: Pool) => {
  const name = `mullion.backend.${tagOf(targets[0]?.id ?? '')}`;
  return new Map(targets.map((target) => [target, `${name}=${tagOf(target.id)}`]));
});

export function knownBackend({ request, destination: { pool } }: Passage): Target | undefined {
  if (pool.balance !== 'sticky') return undefined;
  return pool.targets.find((target) => request.headers.cookie?.includes(cookiesOf(pool).get(target) ?? ''));
}

export function keepToBackend(headers: HeaderMap, passage: Passage, target: Target): void {
  const { pool } = passage.destination;
  if (pool.balance !== 'sticky' || knownBackend(passage) === target) return;
  const secure = passage.client.scheme === 'https' ? '; Secure' : '';
  const line = `${cookiesOf(pool).get(target)}; Path=/; HttpOnly; SameSite=Lax${secure}`;
  headers['set-cookie'] = [headers['set-cookie'] ?? [], line].flat();
}
