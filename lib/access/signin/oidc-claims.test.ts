import fc from 'fast-check';
import { expect, test } from 'vitest';
import { property } from '@/test-support/property';
import { oidcSettings } from '../../config/settings/auth';
import { userSchema } from '../../config/entities/user';
import { readClaims } from './oidc-claims';

const oidc = oidcSettings.parse({ admin_groups: ['admins'], power_user_groups: ['helpers'] });

test.each([
  ['groups', { groups: ['Admins'] }, {}, 'admin'],
  ['groups', {}, { groups: { admins: { id: 1 } } }, 'admin'],
  ['groups', { groups: { admins: false, helpers: true } }, {}, 'power-user'],
  ['groups', { groups: 'helpers' }, {}, 'power-user'],
  ['groups', { groups: ['admins\n', 'tv,admins', ['admins']] }, {}, 'user'],
  ['realm_access.roles', { realm_access: { roles: ['admins'] } }, {}, 'admin'],
  ['https://a.test/groups', { 'https://a.test/groups': ['admins'] }, {}, 'admin'],
])('%s in %j and %j makes a %s', (groups_claim, idToken, userinfo, role) => {
  expect(readClaims(idToken, userinfo, { ...oidc, groups_claim }).role).toBe(role);
});

const value = fc.oneof(fc.jsonValue(), fc.string({ unit: 'binary', size: 'large' }), fc.constant('..'));
const claims = fc.record({ sub: value, preferred_username: value, email: value, name: value, groups: value });

property(
  'whatever a provider says makes a valid user',
  fc.property(claims, (said) => userSchema.safeParse(readClaims(said, {}, oidc)).success),
);
