import { isPasswordAdmin } from '../config/entities/user';
import type { ConfigFile } from '../config/file/read';
import { Refusal } from '../config/refusal';
import { offersOidc } from '../config/settings/auth';
import { BASE_PATH_RULE, parseBasePath } from '../config/values/base-path';
import { expandEnv } from '../config/values/env';
import { LISTEN_RULE, parseListen, type ListenAddress } from '../config/values/listen';
import type { Logger } from '../log';
import type { Store } from '../store/store';

export function listenAddress(value: string): ListenAddress {
  const address = parseListen(expandEnv(value));
  if (!address) throw new Refusal('invalid', `Cannot listen on "${value}": it ${LISTEN_RULE}.`);
  return address;
}

export function basePathFrom(value = ''): string {
  const path = parseBasePath(value);
  if (path === undefined)
    throw new Refusal('invalid', `Cannot serve under "${value}": the base path ${BASE_PATH_RULE}.`);
  return path;
}

function logApplied(path: string, applied: { backup: string; notes: string[] } | undefined, log: Logger): void {
  if (!applied) return;
  for (const note of applied.notes) log.info(`${path} ${note}`);
  log.info(`Applied ${path}; the earlier state is in ${applied.backup}`);
}

/** Version 0.1.0 passed over `server.gateway`, so no fault in that file may stop a start. */
async function loadCaddyfile(path: string, file: ConfigFile, store: Store, log: Logger): Promise<void> {
  try {
    const { readGatewayFile } = await import('../import/gateway-file');
    const own = new Set(await store.caddyfileDomains());
    const { sites, settings } = store.snapshot;
    const others = sites.filter(({ domain }) => !own.has(domain));
    const given = await readGatewayFile(path, file, others, settings);
    for (const warning of given.warnings) log.warn(warning);
    logApplied(path, await store.applyCaddyfile(given), log);
  } catch (error) {
    log.warn(`server.gateway (${path}) is not applied, and its sites stay as they were. ${(error as Error).message}`);
  }
}

/** Applies `--config`, and logs what it ignored, replaced and removed. */
export async function loadConfigFile(path: string, store: Store, log: Logger): Promise<void> {
  const { readConfigFile } = await import('../config/file/read');
  const file = await readConfigFile(path);
  const applied = await store.applyConfigFile(file);
  for (const warning of file.warnings) log.warn(warning);
  const {
    settings: { auth },
    users,
  } = store.snapshot;
  if (
    auth.setup_complete &&
    auth.method === 'builtin' &&
    !offersOidc(auth) &&
    ![...users.values()].some(isPasswordAdmin)
  ) {
    log.warn(
      'No admin has a password. Give one a password_hash in auth.users, or run: mullion reset-password NAME --admin',
    );
  }
  logApplied(path, applied, log);
  if (file.caddyfile) await loadCaddyfile(file.caddyfile, file, store, log);
}
