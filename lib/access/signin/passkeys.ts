import type { User } from '../../config';
import type { NewPasskey, PasskeyProof } from '../../config/api/webauthn';
import type { Passkey } from '../../config/entities/credentials';
import { kindOf } from '../../config/entities/user';
import { diskRefusal, Refusal } from '../../config/refusal';
import type { Session } from '../sessions';
import { admit } from './admit';
import type { Context, Visitor } from './context';
import { requireOwnAccounts } from './password';

const SIGN_IN = 'sign-in';

const notAccepted = () =>
  new Refusal('forbidden', 'That passkey was not accepted. It may have been removed, or the page was open too long.');

function holderOfPasskey({ store }: Context, id: string): [User, Passkey] | [] {
  for (const user of store.snapshot.users.values())
    for (const passkey of user.passkeys ?? []) if (passkey.id === id) return [user, passkey];
  return [];
}

/** Whoever registers a passkey chooses its id, and must not hide someone else's with it. */
export function refuseKnownPasskey(context: Context, { id }: Passkey): void {
  if (holderOfPasskey(context, id).length > 0) throw new Refusal('clash', 'That passkey is in use here already.');
}

export function createPasskeys(context: Context) {
  const { store, sessions, audit, attempt, ceremonies } = context;

  const change = (user: User, id: string, changes: Partial<Passkey>) =>
    store.changeUser(user.id, ({ passkeys }) => ({
      passkeys: passkeys?.map((each) => (each.id === id ? { ...each, ...changes } : each)),
    }));

  /** Gives whose passkey it is. `expected` is the only user that it may be. */
  function check(purpose: string, { address, relay }: Visitor, proof: PasskeyProof, expected?: User): Promise<User> {
    return attempt({ address, relay, secret: 'passkey' }, async () => {
      const [user, passkey] = holderOfPasskey(context, proof.id);
      const isTheirs = user && passkey && (expected ?? user).id === user.id;
      const counter = isTheirs
        ? await ceremonies.check(purpose, proof, passkey, store.snapshot.settings.server)
        : undefined;
      if (!user || counter === undefined) {
        audit.record({ event: 'signin.failed', actor: (expected ?? user)?.username, address, detail: 'wrong passkey' });
        throw notAccepted();
      }
      // A full disk keeps nobody out.
      await change(user, proof.id, { counter, used_at: new Date().toISOString() }).catch((error: unknown) => {
        if (!diskRefusal(error)) throw error;
      });
      return user;
    });
  }

  return {
    askAnyone({ origin }: Visitor) {
      requireOwnAccounts(context);
      return ceremonies.ask(SIGN_IN, origin);
    },

    async signIn(visitor: Visitor, proof: PasskeyProof): Promise<Session> {
      requireOwnAccounts(context);
      const user = await check(SIGN_IN, visitor, proof);
      // Only the machine knows whether it still has the account.
      if (kindOf(user) === 'system')
        throw new Refusal('invalid', 'Sign in with your password. Your passkey is your second step.');
      const how = { via: 'password', provedAt: Date.now(), isTwoStep: true, passkeyId: proof.id } as const;
      return admit(context, visitor, user, how, 'passkey');
    },

    askOwner: ({ origin }: Visitor, session: Session, user: User) => ceremonies.ask(session.id, origin, user.passkeys),

    /** Both a second step and a fresh proof. */
    async prove(visitor: Visitor, session: Session, user: User, proof: PasskeyProof): Promise<void> {
      await check(session.id, visitor, proof, user);
      await sessions.amend(session, { provedAt: Date.now(), isTwoStep: true });
    },

    offer: ({ origin }: Visitor, session: Session, user: User) =>
      ceremonies.offerToMake(session.id, origin, { ...user, title: store.snapshot.settings.server.title }),

    async add({ origin }: Visitor, session: Session, made: NewPasskey, name: string): Promise<Passkey> {
      const passkey = await ceremonies.take(session.id, origin, made, name);
      await store.changeUser(session.userId, ({ passkeys = [] }) => {
        refuseKnownPasskey(context, passkey);
        return { passkeys: [...passkeys, passkey] };
      });
      await sessions.amend(session, { isTwoStep: true });
      return passkey;
    },

    rename: (user: User, id: string, name: string) => change(user, id, { name }),

    /** The sessions that it began end, but for the one that removes it. */
    async remove(session: Session, id: string): Promise<void> {
      await store.changeUser(session.userId, ({ passkeys }) => {
        if (session.passkeyId === id) void sessions.amend(session, { passkeyId: undefined });
        return { passkeys: passkeys?.filter((each) => each.id !== id) };
      });
    },
  };
}
