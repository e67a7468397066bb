import { oneAtATime } from '../../basics/one-at-a-time';
import { preferencesSchema, type Preferences } from '../../config/entities/preferences';
import { userKey } from '../../config/entities/user';
import { validate, type Changes } from '../../config/validate';
import type { Transaction } from '../database/connection';

/** Someone whom a proxy vouches for has a name and no account. */
interface Owner {
  username: string;
  userId?: number;
}

const keyOf = ({ username, userId }: Owner) => (userId === undefined ? `name ${userKey(username)}` : `user ${userId}`);

/** Preferences are no part of the configuration, so writing them publishes no snapshot. */
export function preferencesIn(db: Transaction) {
  const inTurn = oneAtATime();

  async function read(owner?: Owner): Promise<Preferences> {
    const row = owner && (await db.preference.findUnique({ where: { key: keyOf(owner) } }));
    return preferencesSchema.parse(JSON.parse(row?.fields ?? '{}'));
  }

  /** An absent field stays as it is, and `null` clears one. */
  async function update(owner: Owner, changes: Changes): Promise<Preferences> {
    const preferences = validate(preferencesSchema, { ...(await read(owner)), ...changes });
    const [key, fields] = [keyOf(owner), JSON.stringify(preferences)];
    await db.preference.upsert({ where: { key }, create: { key, userId: owner.userId, fields }, update: { fields } });
    return preferences;
  }

  return { read, update: (owner: Owner, changes: Changes) => inTurn(() => update(owner, changes)) };
}
