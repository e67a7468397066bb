import { expandEnv } from '../config/values/env';

/** The library's defaults are OWASP's first choice: argon2id, 19 MiB, two passes. */
export async function hashPassword(password: string): Promise<string> {
  return (await import('@node-rs/argon2')).hash(password);
}

async function matches(hash: string, password: string): Promise<boolean> {
  if (hash.startsWith('$2')) return (await import('bcryptjs')).compare(password, hash);
  return (await import('@node-rs/argon2')).verify(hash, password);
}

/** A hash that cannot be read matches nothing. One given as `${VAR}` is never upgraded, so that it stays as written. */
export async function verifyPassword(
  stored: string,
  password: string,
): Promise<{ ok: boolean; needsUpgrade: boolean }> {
  const hash = expandEnv(stored);
  const ok = await matches(hash, password).catch(() => false);
  return { ok, needsUpgrade: ok && hash === stored && !hash.startsWith('$argon2id$') };
}
