import type { ImportStep } from '../../config/api/import';
import type { Changes } from '../../config/validate';
import type { Transaction } from '../database/connection';
import { createApp, updateApp } from './apps';
import { createGroup, updateGroup } from './groups';
import { updateSettings } from './settings';
import { createSite, updateSite } from './sites';
import { createUser, updateUser } from './users';

/** A step of an import, and the values that carry it out. `key` finds the stored entry. */
export interface Write extends ImportStep {
  key: string;
  values: Changes;
}

async function changeUser(db: Transaction, key: string, values: Write['values']) {
  return updateUser(db, (await db.user.findUniqueOrThrow({ where: { key } })).id, values);
}

const WRITERS = {
  user: { add: createUser, change: changeUser },
  group: { add: createGroup, change: updateGroup },
  app: { add: createApp, change: updateApp },
  site: { add: createSite, change: updateSite },
};

export async function applyImport(db: Transaction, writes: Write[]): Promise<void> {
  for (const { kind, action, key, values } of writes) {
    if (kind === 'settings') await updateSettings(db, { [key]: values });
    else if (action === 'add') await WRITERS[kind].add(db, values);
    else await WRITERS[kind].change(db, key, values);
  }
}
