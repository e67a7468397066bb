import { Refusal, refuseField } from '../../config/refusal';
import { findUser } from '../../config/entities/user';
import { hashPassword } from '../passwords';
import type { Session } from '../sessions';
import { admit } from './admit';
import type { Context, Visitor } from './context';

interface Admin {
  username: string;
  password: string;
}

/** A config file may have listed the name already, without naming a method. */
async function saveAdmin({ store }: Context, { username, password }: Admin) {
  const fields = { role: 'admin', password_hash: await hashPassword(password) };
  const known = findUser(store.snapshot.users, username);
  return known ? store.updateUser(known.id, fields) : store.createUser({ username, ...fields });
}

/** Claims a new instance. With an admin it gives their first session; without, there is no sign-in. */
export function claim(context: Context, visitor: Visitor, token: string, admin?: Admin): Promise<Session | undefined> {
  const { store, audit, setupToken, attempt, inTurn } = context;
  const { address, relay } = visitor;

  function checkToken(): void {
    if (setupToken.matches(token)) return;
    audit.record({ event: 'setup.failed', address });
    throw refuseField('forbidden', 'token', 'is not the setup token');
  }

  return inTurn(async () => {
    if (store.snapshot.settings.auth.setup_complete) throw new Refusal('clash', 'Mullion has been set up already.');
    await attempt({ address, relay, secret: 'setup token' }, checkToken);
    const user = admin && (await saveAdmin(context, admin));
    const method = user ? 'builtin' : 'none';
    await store.updateSettings({ auth: { method, setup_complete: true } });
    await setupToken.discard();
    audit.record({ event: 'setup', actor: user?.username, address, detail: method });
    return user && admit(context, visitor, user, { via: 'password', provedAt: Date.now() }, 'password');
  });
}
