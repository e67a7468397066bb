import { anyText } from '@/lib/config/api/shapes';
import { named, type Entry } from './entry';

/** The entries of the five operations that apps, groups, sites and users all have. */
function entity<Key extends string>(
  name: 'App' | 'Group' | 'Site' | 'User',
  key: Key,
  tag = `${name}s`,
  freshProof?: true,
) {
  const noun = name.toLowerCase();
  const one = `${name === 'App' ? 'an' : 'a'} ${noun}`;
  const answer = named(name);
  const params = { [key]: anyText } as Record<Key, typeof anyText>;
  const save = { tag, freshProof, answer, refusals: [409] } as const;
  return {
    list: { id: `list${name}s`, tag, summary: `List the ${noun}s`, answer: { type: 'array', items: answer } },
    create: { id: `create${name}`, summary: `Add ${one}`, ...save, body: named(`New${name}`), status: 201 },
    read: { id: `get${name}`, tag, summary: `Read ${one}`, params, answer, revised: true },
    update: {
      id: `update${name}`,
      summary: `Change ${one}`,
      ...save,
      params,
      body: named(`${name}Changes`),
      revised: true,
    },
    remove: { id: `delete${name}`, tag, summary: `Remove ${one}`, freshProof, params },
  } satisfies Record<string, Entry>;
}

export const APP = entity('App', 'slug');
export const GROUP = entity('Group', 'name');
export const SITE = entity('Site', 'domain');
export const USER = entity('User', 'username', 'Users and keys', true);
