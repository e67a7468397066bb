import { expect, test } from 'vitest';
import { may, maySee } from './decide';
import { GUEST } from '../http/identity';
import { fillInUser } from '../http/user-fields';

const member = { via: 'session', username: 'Member', role: 'user', groups: ['TV'] };
const access = (roles, users) => ({ access: { roles, users } });

test.each([
  [undefined, {}, false],
  [member, {}, true],
  [member, { min_role: 'power-user' }, false],
  [{ ...member, role: 'power-user' }, { min_role: 'power-user' }, true],
  [member, { allowed_groups: ['tv', 'other'] }, true],
  [member, { allowed_groups: ['other'] }, false],
  [member, { allowed_groups: ['tv'], min_role: 'admin' }, false],
  [member, access([], []), true],
  [member, access(['power-user'], ['member']), true],
  [member, access(['user'], ['other']), true],
  [member, access(['power-user'], ['other']), false],
  [GUEST, access([], ['guest']), false],
  [{ ...member, role: 'admin' }, { allowed_groups: ['other'], ...access([], ['other']) }, true],
])('%j against %j', (identity, rules, allowed) => expect(may(identity, rules)).toBe(allowed));

test('only admins see a disabled app', () => {
  expect([member, { ...member, role: 'admin' }].map((who) => maySee(who, { enabled: false }))).toEqual([false, true]);
});

test('a user’s text stays text in a header, and nobody gets no header', () => {
  const odd = { ...member, username: 'é\r\nX-Admin: 1', groups: ['a,admins', 'b'] };
  expect(fillInUser('${user}|${groups}|${email}', odd)).toBe('Ã©  X-Admin: 1|b|');
  expect([fillInUser('Name ${user}', GUEST), fillInUser('fixed', undefined)]).toEqual(['', 'fixed']);
});
