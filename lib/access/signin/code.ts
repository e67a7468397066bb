import type { User } from '../../config';
import { userKey } from '../../config/entities/user';
import { refuseField } from '../../config/refusal';
import type { Session } from '../sessions';
import type { Context, Visitor } from './context';
import { spendCode } from './totp';

/** Uses up a code from an authenticator app or a recovery code, and says which it was. */
export function checkCode({ store, audit, attempt }: Context, { address, relay }: Visitor, user: User, code: string) {
  return attempt({ address, relay, secret: 'code', account: userKey(user.username) }, async () => {
    const spent = await store.changeUser(user.id, (current) => {
      const changes = spendCode(current, code);
      if (changes) return changes;
      audit.record({ event: 'signin.failed', actor: user.username, address, detail: 'wrong code' });
      throw refuseField('forbidden', 'code', 'is wrong, or has been used');
    });
    return spent.recovery_codes.length < user.recovery_codes.length ? 'recovery code' : 'code';
  });
}

/** The second step, for a session that began without one. */
export async function stepUp(context: Context, visitor: Visitor, session: Session, user: User, code: string) {
  const detail = await checkCode(context, visitor, user, code);
  await context.sessions.amend(session, { isTwoStep: true });
  context.audit.record({ event: 'signin.second_step', actor: user.username, address: visitor.address, detail });
}
