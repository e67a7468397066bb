import { isDeepStrictEqual } from 'node:util';
import type { Settings, User } from '../../config';
import { isRecord } from '../../config/values/fields';
import { settingsSchema } from '../../config/settings';
import type { AuthSettings } from '../../config/settings/auth';
import { destinationOf, reachesFurther } from '../../config/secrets/destination';
import { SECRET_MASK } from '../../config/secrets/mask';
import { namesOf } from '../../config/entities/site';
import { changedFileOnly, valueOf } from '../../config/settings/file-only';
import { movedSettingSecrets, publicSettings, settingsWithoutSecrets } from '../../config/secrets/settings';
import { isPasswordAdmin } from '../../config/entities/user';
import { parseKnown, removeAt, type Changes } from '../../config/validate';
import type { Snapshot } from '../../store/snapshot';
import { isVoid } from '../values';
import { causeOf, changedFields, leaveOut, type Draft } from './draft';
import { planStreams } from './streams';

/** What is known of whoever imports. */
export interface Importer {
  /** Whether an admin demonstrably gets in afterwards. */
  keepsAnAdmin: (next: Snapshot) => boolean;
  /** Their browser would drop a `Secure` cookie. */
  isOnPlainHttp?: boolean;
}

const own = (fields: unknown, key: string) =>
  isRecord(fields) && Object.hasOwn(fields, key) ? fields[key] : undefined;

/** Lays what the file says over what is stored. A secret stays if the file leaves it blank, or says what an export would. */
function overlay(stored: unknown, exported: unknown, given: unknown): unknown {
  if (isVoid(given) || given === exported) return structuredClone(stored);
  if (!isRecord(given)) return structuredClone(given);
  const keys = Object.keys({ ...(isRecord(stored) && stored), ...given });
  return Object.fromEntries(keys.map((key) => [key, overlay(own(stored, key), own(exported, key), own(given, key))]));
}

/** The longest start of the path that the file spells out, stopping at a list. */
function givenPart(given: unknown, [step, ...rest]: PropertyKey[]): string[] {
  if (typeof step !== 'string' || !isRecord(given) || !Object.hasOwn(given, step)) return [];
  return [step, ...givenPart(given[step], rest)];
}

/** Someone else's file must not have the client secret that is stored here sent to an issuer of its choosing. */
function keepIssuer(draft: Draft, given: Changes): void {
  const { client_secret, issuer_url } = publicSettings(draft.before.settings).auth.oidc;
  const oidc = own(given.auth, 'oidc');
  const secret = own(oidc, 'client_secret');
  const takesStoredSecret = client_secret === SECRET_MASK && (isVoid(secret) || secret === SECRET_MASK);
  if (!takesStoredSecret || !reachesFurther(destinationOf(own(oidc, 'issuer_url')), destinationOf(issuer_url))) return;
  leaveOut(draft, 'auth.oidc', 'the client secret that is stored here would go to another issuer', ['auth', 'oidc']);
  removeAt(given, ['auth', 'oidc']);
}

/** Nor may it take a stored DNS or EAB key to another provider, name server or CA. */
function keepAcmeServers(draft: Draft, given: Changes, exported: Settings): void {
  const stored = draft.before.settings;
  const moved = movedSettingSecrets(overlay(publicSettings(stored), exported, given) as Changes, stored);
  const parts = { dns: ['dns'], eab: ['acme_directory', 'eab_key_id', 'eab_hmac_key'] } as const;
  for (const [part, keys] of Object.entries(parts)) {
    if (!moved.some((place) => place.startsWith(`server.tls.${part}`))) continue;
    const why = 'a key that is stored here was entered for another server; change this under Certificates';
    leaveOut(draft, `server.tls.${keys[0]}`, why, ['server', 'tls', keys[0]]);
    for (const key of keys) removeAt(given, ['server', 'tls', key]);
  }
}

/** Nor the stored bouncer key to another CrowdSec engine. */
function keepCrowdSec(draft: Draft, given: Changes, exported: Settings): void {
  const stored = draft.before.settings;
  const moved = movedSettingSecrets(overlay(publicSettings(stored), exported, given) as Changes, stored);
  if (!moved.includes('auth.bans.crowdsec.key')) return;
  const path = ['auth', 'bans', 'crowdsec'];
  leaveOut(draft, path.join('.'), 'the key that is stored here would go to another engine', path);
  removeAt(given, path);
}

/** Drops the file's faulty values until the rest is valid. */
function validPart(draft: Draft): Settings {
  const given = structuredClone(draft.source.settings ?? {});
  const stored = draft.before.settings;
  const exported = settingsWithoutSecrets(stored).settings;
  for (;;) {
    // On each round, since a faulty secret of the file's gives way to the stored one.
    keepIssuer(draft, given);
    keepAcmeServers(draft, given, exported);
    keepCrowdSec(draft, given, exported);
    const { data, unknown, problems } = parseKnown(settingsSchema, overlay(stored, exported, given));
    for (const { path, message } of unknown) {
      leaveOut(draft, path.join('.'), message, path);
      removeAt(given, path);
    }
    if (data) return data;
    const faults = problems.map((problem) => ({ problem, path: givenPart(given, problem.path) }));
    if (faults.every(({ path }) => path.length === 0)) {
      leaveOut(draft, 'the settings', causeOf(problems));
      return structuredClone(stored);
    }
    for (const { problem, path } of faults) {
      leaveOut(draft, path.join('.'), path.length === problem.path.length ? problem.message : causeOf([problem]), path);
      removeAt(given, path);
    }
  }
}

function settleSignIn(draft: Draft, next: Snapshot, importer: Importer): AuthSettings {
  const { apps, sites, settings } = draft.before;
  const stored = settings.auth;
  const auth = { ...next.settings.auth };
  auth.setup_complete = stored.setup_complete || [...next.users.values()].some(isPasswordAdmin);
  function keep<Key extends keyof AuthSettings>(key: Key, why: string): void {
    if (isDeepStrictEqual(auth[key], stored[key])) return;
    auth[key] = stored[key];
    leaveOut(draft, `auth.${key}`, why, ['auth', key]);
  }
  const locksOut = () =>
    !isDeepStrictEqual(auth, stored) && !importer.keepsAnAdmin({ ...next, settings: { ...next.settings, auth } });

  if (auth.method === 'none') keep('method', 'an import never turns sign-in off');
  keep('require_second_step', 'it could weaken sign-in, or lock you out; set it under Security');
  if (stored.secure_cookies) keep('secure_cookies', 'an import never weakens sign-in');
  else if (importer.isOnPlainHttp) keep('secure_cookies', 'you could no longer sign in over plain HTTP');
  if (stored.method !== 'none' && apps.length + sites.length > 0) {
    keep('trusted_networks', 'these would reach the apps here without signing in; add them under Security');
  }
  if (locksOut()) {
    keep('method', `no admin is known to get in that way, so it stays "${stored.method}"; switch under Security`);
  }
  if (!locksOut()) return auth;
  leaveOut(draft, 'auth', 'no admin is known to get in with these settings', ['auth']);
  return stored;
}

function settleTls(draft: Draft, { server: { tls } }: Settings): void {
  const stored = draft.before.settings.server.tls;
  if (tls.dns?.command && !isDeepStrictEqual(tls.dns.command, stored.dns?.command)) {
    tls.dns = stored.dns;
    leaveOut(draft, 'server.tls.dns', 'its command can be set only by starting with --config', [
      'server',
      'tls',
      'dns',
    ]);
  }
  if (draft.before.sites.some((site) => namesOf(site).includes(tls.domain ?? ''))) {
    tls.domain = stored.domain;
    leaveOut(draft, 'server.tls.domain', 'a site here has that name', ['server', 'tls', 'domain']);
  }
}

/** What reaches into the machine, or decides whose connections count, is not for someone else's file to say. */
function keepOwnKeys(draft: Draft, settings: Settings): void {
  const stored = draft.before.settings;
  for (const changed of changedFileOnly(settings, stored)) {
    const { section, key } = changed;
    Object.assign(settings[section], { [key]: valueOf(changed, stored) });
    leaveOut(draft, `${section}.${key}`, 'it can be set only by starting with --config', [section, key]);
  }
  for (const key of ['allowed_ips', 'proxy_protocol_from'] as const) {
    if (isDeepStrictEqual(settings.server[key], stored.server[key])) continue;
    settings.server[key] = stored.server[key];
    leaveOut(draft, `server.${key}`, 'it could lock you out; set it under Gateway', ['server', key]);
  }
  const revoked = [...stored.server.revoked_certificates, ...settings.server.revoked_certificates];
  settings.server.revoked_certificates = [...new Set(revoked)];
}

function noteOn(section: string, fields: string[], { auth }: Settings): string | undefined {
  if (section === 'auth' && fields.includes('method')) return `The sign-in method becomes "${auth.method}".`;
  if (section === 'server' && fields.some((field) => field === 'listen' || field === 'base_path')) {
    return "Mullion's own address changes at its next start, unless the command line gives one.";
  }
}

/** Gives the settings as they will be. */
export function planSettings(draft: Draft, users: Map<number, User>, importer: Importer): Settings {
  const settings = validPart(draft);
  settleTls(draft, settings);
  keepOwnKeys(draft, settings);
  planStreams(draft, settings);
  settings.auth = settleSignIn(draft, { ...draft.before, users, settings }, importer);
  const stored: Record<string, Changes> = draft.before.settings;
  for (const [name, values] of Object.entries<Changes>(settings)) {
    const fields = changedFields(stored[name] ?? {}, values);
    if (fields.length === 0) continue;
    const note = noteOn(name, fields, settings);
    draft.writes.push({ kind: 'settings', name, action: 'change', fields, note, key: name, values });
  }
  return settings;
}
