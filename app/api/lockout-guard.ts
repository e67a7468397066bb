import { isDeepStrictEqual } from 'node:util';
import { offersOidc, offersPassword, type AuthSettings, type OidcSettings, type User } from '@/lib/config';
import { groupKey } from '@/lib/config/entities/group';
import { hasOnlyPasskeys, isPasswordAdmin, kindOf } from '@/lib/config/entities/user';
import { Refusal, refuseField } from '@/lib/config/refusal';
import type { Snapshot } from '@/lib/store/snapshot';
import type { Check } from '@/lib/store/store';
import { requireFreshProof, type KnownCall } from './route-wrappers';

type Asker = Omit<KnownCall, 'params'>;

const CURES = {
  builtin: 'No admin would have a password. First add an admin with one, under Users.',
  oidc: 'No admin is known to get in with these OIDC settings. Keep password sign-in on, with an admin who has a password. Once you have signed in through OIDC as an admin, you can turn it off.',
  forward_auth:
    'This request would not be an admin under forward auth. Open Mullion through the proxy that signs people in, list its address as a trusted proxy, and name one of your groups as an admin group.',
};

const connectionOf = ({ issuer_url, client_id, client_secret, redirect_url, scopes, groups_claim }: OidcSettings) =>
  [issuer_url, client_id, client_secret, redirect_url, scopes, groups_claim] as const;

/** The caller came by OIDC, and signing in the same way again would still make them an admin. */
function isProvedByOidc({ identity, sessions }: Asker, next: Snapshot, before: Snapshot): boolean {
  const session = sessions.get(identity.sessionId ?? '');
  const user = session?.via === 'oidc' ? next.users.get(session.userId) : undefined;
  const { oidc } = next.settings.auth;
  const adminGroups = oidc.admin_groups.map(groupKey);
  return (
    user?.role === 'admin' &&
    user.groups.some((group) => adminGroups.includes(groupKey(group))) &&
    isDeepStrictEqual(connectionOf(oidc), connectionOf(before.settings.auth.oidc))
  );
}

const isAdminWithAWayIn = (user: User, { password_command }: AuthSettings) =>
  isPasswordAdmin(user) ||
  (user.role === 'admin' && (hasOnlyPasskeys(user) || (kindOf(user) === 'system' && password_command.length > 0)));

export function keepsAnAdmin(asker: Asker, next: Snapshot, before: Snapshot): boolean {
  const { auth } = next.settings;
  return (
    auth.method === 'none' ||
    (auth.method === 'forward_auth' && asker.gate.wouldBeAdmin(auth, asker.request.headers, asker.client)) ||
    (offersPassword(auth) && [...next.users.values()].some((user) => isAdminWithAWayIn(user, auth))) ||
    (offersOidc(auth) && isProvedByOidc(asker, next, before))
  );
}

function refuseLockout(asker: Asker, next: Snapshot, before: Snapshot): void {
  const { auth } = next.settings;
  if (!auth.setup_complete) throw refuseField('invalid', 'auth.setup_complete', 'cannot be unset');
  const keepsSessions = offersPassword(auth) || offersOidc(auth);
  if (keepsSessions && asker.gate.wouldLackSecondStep(auth, asker))
    throw refuseField(
      'invalid',
      'auth.require_second_step',
      'would shut you out. Set up your own second step under My account, and sign in with it',
    );
  if (auth.method === 'none' || keepsAnAdmin(asker, next, before)) return;
  throw new Refusal('invalid', `That would lock every admin out. ${CURES[auth.method]}`);
}

/** The saves that change who gets in. They need a fresh proof, and are undone unless an admin demonstrably still would. */
export function guardedSaves(asker: Asker, checkFirst?: Check) {
  requireFreshProof(asker);
  return asker.store.checked((next, before) => {
    checkFirst?.(next, before);
    refuseLockout(asker, next, before);
  });
}
