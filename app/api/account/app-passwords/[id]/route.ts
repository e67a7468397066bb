import { anyText } from '@/lib/config/api/shapes';
import { Refusal } from '@/lib/config/refusal';
import { userRoute } from '../../../route-wrappers';
import { ownAccount } from '../../own-account';

export const DELETE = userRoute(
  { id: 'revokeAppPassword', tag: 'Account', summary: 'Revoke an app password', params: { id: anyText } },
  async (call) => {
    const { visitor, user } = ownAccount(call);
    const revoked = user.app_passwords?.find(({ id }) => id === call.params.id);
    if (!revoked) throw new Refusal('missing', 'You have no such app password.');
    await call.store.changeUser(user.id, ({ app_passwords }) => ({
      app_passwords: app_passwords?.filter(({ id }) => id !== revoked.id),
    }));
    call.audit.record({
      event: 'account.app_password',
      actor: user.username,
      address: visitor.address,
      target: revoked.name,
      detail: 'revoked',
    });
  },
);
