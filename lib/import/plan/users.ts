import type * as z from 'zod';
import { fileUserSchema, MAX_USERS, userKey, whyNotFromFile, type User } from '../../config/entities/user';
import type { Draft } from './draft';
import { planEntries } from './entries';

type FileUser = z.output<typeof fileUserSchema>;

function noteOn({ role, password_hash, system }: FileUser): string | undefined {
  const notes = [
    role === 'admin' && 'Will be an admin.',
    !password_hash &&
      (system ? 'Signs in with this machine’s account of that name.' : 'Has no password yet; set one under Users.'),
  ];
  return notes.filter(Boolean).join(' ') || undefined;
}

/** Gives the users as they will be. New ones have negative ids. */
export async function planUsers(draft: Draft): Promise<Map<number, User>> {
  const here = new Map([...draft.before.users.values()].map((user) => [userKey(user.username), user]));
  const planned = await planEntries<FileUser>(draft, draft.source.users ?? [], {
    kind: 'user',
    path: ['auth', 'users'],
    schema: fileUserSchema,
    label: 'username',
    keyOf: ({ username }) => userKey(username),
    stored: [...here.values()].map(({ username, role, email, display_name, groups, password_hash, system }) => {
      return { username, role, email, display_name, groups, password_hash, system };
    }),
    max: MAX_USERS,
    veto: ({ username }) => whyNotFromFile(here.get(userKey(username))),
    adjust({ entry, stored, values, keep }) {
      if (!stored) return noteOn(entry);
      delete values.username;
      const user = here.get(userKey(entry.username));
      const hasAnotherWay = Boolean(user?.system ?? user?.passkeys?.length);
      for (const field of ['password_hash', 'role', 'system'] as const) {
        const isSettled = field !== 'password_hash' || stored.password_hash !== undefined || hasAnotherWay;
        const differs = field in values && isSettled && values[field] !== stored[field];
        if (differs) keep(field, 'a user who is here already keeps their password and role');
      }
    },
  });
  const users = planned.map((user, index) => ({
    id: -1 - index,
    recovery_codes: [],
    ...here.get(userKey(user.username)),
    ...user,
  }));
  return new Map(users.map((user) => [user.id, user]));
}
