// What keeps an import from taking a secret or a rule away.
import { isDeepStrictEqual } from 'node:util';
import { maskSecret } from '../../config/secrets/places';
import type { Changes } from '../../config/validate';
import { isRecord } from '../../config/values/fields';
import type { Candidate } from './entries';

/** An unknown key with such a name may be a rule that would be lost. */
const LIKE_A_RULE = /access|auth|role|allow|groups|users|client_ca|second_step/i;

export const NO_SIGN_IN = 'the file keeps it behind a sign-in, and this Mullion asks for none';

/** A file without secrets, such as an export, takes none away. */
export function keepSecrets({ stored, values, keep }: Candidate<Changes>, strip: (fields: Changes) => Changes): void {
  if (!stored) return;
  const [storedBare, givenBare] = [strip(stored), strip(values)];
  for (const [field, value] of Object.entries(values)) {
    const old = stored[field];
    if (field.endsWith('_headers') && isRecord(old) && isRecord(value)) {
      const given = new Set(Object.keys(value).map((name) => name.toLowerCase()));
      const others = Object.entries(old).filter(([name]) => !given.has(name.toLowerCase()));
      values[field] = { ...Object.fromEntries(others), ...value };
    } else if (isDeepStrictEqual(value, storedBare[field])) delete values[field];
    else if (!isDeepStrictEqual(old, storedBare[field]) && isDeepStrictEqual(value, givenBare[field])) {
      keep(field, 'the one here holds a secret that the file lacks');
    }
  }
}

const ADDRESS_FIELDS = ['url', 'backend_url', 'paths'];

/** Someone else's file must not have the secrets that are stored here sent to a server of its choosing. */
export function keepDestination<Entry extends Changes>(
  { entry, stored, values, keep }: Candidate<Entry>,
  findMoved: (changes: Changes, stored: Entry) => string[],
): void {
  if (!stored) return;
  const known = { ...values };
  // By now the stored headers are among the values, and the file knows only those that it gave.
  for (const [field, headers] of Object.entries(values)) {
    if (!field.endsWith('_headers') || !isRecord(headers)) continue;
    const given = entry[field] as Changes;
    const knownValue = (name: string, value: unknown) =>
      Object.hasOwn(given, name) ? value : maskSecret(String(value));
    known[field] = Object.fromEntries(Object.entries(headers).map(([name, value]) => [name, knownValue(name, value)]));
  }
  if (findMoved(known, stored).length === 0) return;
  for (const field of ADDRESS_FIELDS) {
    if (field in values && !isDeepStrictEqual(values[field], stored[field])) {
      keep(field, 'secrets that are stored here would go to another address');
    }
  }
}

/** Files spell out these defaults where they have no rule. */
export function keepRules({ stored, values, keep }: Candidate<Changes>): void {
  const why = 'an import takes no access rule away';
  if (stored?.require_auth && values.require_auth === false) keep('require_auth', why);
  if (stored?.require_second_step && values.require_second_step === false) keep('require_second_step', why);
  if ((stored?.min_role ?? 'user') !== 'user' && values.min_role === 'user') keep('min_role', why);
}

/** Disables an entry that would be more open than it was, unless it already runs here at the same address. */
export function holdBack(
  { stored, values, unknownKeys }: Candidate<Changes>,
  cause?: string | false,
): string | undefined {
  const lostRule = unknownKeys.find((key) => LIKE_A_RULE.test(key));
  const why = lostRule ? `${lostRule} may be an access rule, and was not understood` : cause;
  if (!why || values.enabled === false) return;
  const isMoved = [...ADDRESS_FIELDS, 'proxy', 'root', 'aliases'].some(
    (field) => field in values && !isDeepStrictEqual(values[field], stored?.[field]),
  );
  if (stored?.enabled && !isMoved) return;
  values.enabled = false;
  return `Disabled, since ${why}.`;
}
