import * as z from 'zod';
import { role } from '../values/access';
import { fields, flag, list, text } from '../values/fields';
import { appPasswordSchema, MAX_APP_PASSWORDS, MAX_PASSKEYS, passkeySchema } from './credentials';

export const MAX_USERS = 1000;
export const MIN_PASSWORD_LENGTH = 8;
export const MAX_PASSWORD_LENGTH = 1024;

/** Browsers resolve `.` and `..` in a path, so a user of that name could never be addressed. */
export const username = text(100).refine((name) => !/^\.{0,2}$/.test(name), 'must be more than dots');

/** Usernames compare without case: two are the same user when their keys are equal. */
export const userKey = (name: string): string => name.trim().normalize('NFKC').toLowerCase();

export const groupNames = list(text(200), 500);

/** A password that is being chosen. Spaces count. */
export const newPassword = z
  .string('is required')
  .min(MIN_PASSWORD_LENGTH, `must be at least ${MIN_PASSWORD_LENGTH} characters`)
  .max(MAX_PASSWORD_LENGTH, `must be at most ${MAX_PASSWORD_LENGTH} characters`);

/** A password that is being checked. An imported one may be short. */
export const givenPassword = z
  .string('is required')
  .min(1, 'is required')
  .max(MAX_PASSWORD_LENGTH, `must be at most ${MAX_PASSWORD_LENGTH} characters`);

const passwordHash = text(300).regex(
  /^(\$2[aby]\$\d\d\$[./A-Za-z\d]{53}|\$argon2(id|i|d)\$[\w$=,+/]+|\$\{[A-Za-z_]\w*\})$/,
  'must be a bcrypt or argon2 hash, not the password itself',
);

/** What an admin decides about a user. */
export const profileFields = {
  username,
  role: role.default('user'),
  email: text(254).optional(),
  display_name: text(100).optional(),
  groups: groupNames.default([]),
};

/** Apps may take these for who someone is, so what people type for themselves waits for an admin. */
export const VOUCHED_FIELDS = ['display_name', 'email'] as const;

/** An empty text asks for the field to be cleared. */
export const pendingSchema = z.strictObject({ display_name: profileFields.display_name, email: profileFields.email });

export type Pending = z.output<typeof pendingSchema>;

/** Its password is checked by `auth.password_command`, unless it has a hash of its own. */
const system = flag.optional();

/** A user as the config file gives one. */
export const fileUserSchema = fields({ ...profileFields, password_hash: passwordHash.optional(), system });

export const userSchema = fields({
  ...profileFields,
  password_hash: passwordHash.optional(),
  system,
  /** They chose their name by invitation. Apps may take a name for who someone is, so it waits for an admin too. */
  name_unconfirmed: z.boolean().optional(),
  /** What waits for an admin. It reaches no app. */
  pending: pendingSchema.optional(),
  totp_secret: text(200).optional(),
  /** The time step of the last code that was accepted, so that none is accepted twice. */
  totp_step: z.int().optional(),
  /** The hashes of those not yet used. */
  recovery_codes: list(text(300), 50).default([]),
  passkeys: z.array(passkeySchema).max(MAX_PASSKEYS, `can be at most ${MAX_PASSKEYS}`).optional(),
  app_passwords: z.array(appPasswordSchema).max(MAX_APP_PASSWORDS, `can be at most ${MAX_APP_PASSWORDS}`).optional(),
  /** An OIDC account is known by these two, never by its name or e-mail address. */
  oidc: fields({ issuer: text(2048), subject: text(255) }).optional(),
});

export type User = z.output<typeof userSchema> & { id: number };
export type PublicUser = ReturnType<typeof publicUser>;

/** The user as a browser may see it. */
export function publicUser(user: User) {
  const { username, role, email, display_name, groups, pending, name_unconfirmed, totp_secret } = user;
  return {
    ...{ username, role, email, display_name, groups, pending, name_unconfirmed },
    kind: kindOf(user),
    totp: totp_secret !== undefined,
    passkeys: user.passkeys?.length || undefined,
    passwordless: hasOnlyPasskeys(user) || undefined,
  };
}

export const kindOf = ({ oidc, system, password_hash }: User): 'password' | 'oidc' | 'system' =>
  oidc ? 'oidc' : system && !password_hash ? 'system' : 'password';

export const hasOnlyPasskeys = (user: User): boolean =>
  kindOf(user) === 'password' && !user.password_hash && Boolean(user.passkeys?.length);

export const hasSecondStep = ({ totp_secret, passkeys }: User): boolean => Boolean(totp_secret ?? passkeys?.length);

/** Whoever chose their own name need not be the one whom a file means by it. */
export function whyNotFromFile(user: User | undefined): string | undefined {
  if (user?.oidc) return 'an OIDC account has that name';
  return user?.name_unconfirmed ? 'someone chose that name by invitation, and no admin has confirmed it' : undefined;
}

export function findUser(users: ReadonlyMap<number, User>, name: string): User | undefined {
  const key = userKey(name);
  return [...users.values()].find((user) => userKey(user.username) === key);
}

export const isPasswordAdmin = ({ role, password_hash }: User): boolean =>
  role === 'admin' && password_hash !== undefined;
