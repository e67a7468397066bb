// Invitations, and the links that reset a password.
import { findUser, offersPassword, type User } from '../../config';
import type { NewPasskey } from '../../config/api/webauthn';
import type { LinkOrder } from '../../config/entities/link';
import { kindOf } from '../../config/entities/user';
import { Refusal, refuseField } from '../../config/refusal';
import { REQUIRED } from '../../config/values/fields';
import { basePath } from '../../http/base-path';
import type { StoredLink } from '../../store/entities/links';
import { publicUrl } from '../hosts/origins';
import { hashPassword } from '../passwords';
import type { Session } from '../sessions';
import { admit } from './admit';
import type { Context, Visitor } from './context';
import { refuseKnownPasskey } from './passkeys';
import { requireOwnAccounts } from './password';
import { qrCodeFor } from './qr';

export interface Acceptance {
  token: string;
  username?: string;
  password?: string;
  passkey?: NewPasskey;
  passkey_name?: string;
}

export function createLinks(context: Context) {
  const { store, audit, attempt, ceremonies } = context;

  function refuseTaken(username: string): void {
    if (findUser(store.snapshot.users, username)) throw refuseField('clash', 'username', 'is taken by another user');
  }

  function userToReset(name: string): User {
    const user = findUser(store.snapshot.users, name);
    if (user && kindOf(user) === 'password') return user;
    throw refuseField(
      'invalid',
      'resets',
      user ? 'names an account whose password is kept elsewhere' : 'names no user',
    );
  }

  /** Where others find the dashboard, which may not be where the admin has it open. */
  function homeFor({ origin }: Visitor): string {
    const { server } = store.snapshot.settings;
    const { domain } = server.tls;
    return publicUrl(server)?.origin ?? (domain && new URL(origin).hostname !== domain ? `https://${domain}` : origin);
  }

  function open({ address, relay }: Visitor, token: string): Promise<StoredLink> {
    requireOwnAccounts(context);
    return attempt({ address, relay, secret: 'link' }, () => store.findLink(token));
  }

  function nameFor({ userId, username }: StoredLink, chosen: string | undefined): string {
    const name = userId === null ? (username ?? chosen) : store.snapshot.users.get(userId)?.username;
    if (!name) throw refuseField('invalid', 'username', REQUIRED);
    if (userId === null) refuseTaken(name);
    return name;
  }

  async function credentialsIn(link: StoredLink, { origin }: Visitor, { password, passkey, passkey_name }: Acceptance) {
    // As both steps in one, a passkey would get round the second step of an account that has one.
    if (!passkey || link.kind === 'reset') {
      if (!password) throw refuseField('invalid', 'password', REQUIRED);
      return { password_hash: await hashPassword(password), app_passwords: null };
    }
    const made = await ceremonies.take(`link ${link.id}`, origin, passkey, passkey_name ?? 'Passkey');
    refuseKnownPasskey(context, made);
    return { passkeys: [made] };
  }

  return {
    async make(visitor: Visitor, order: LinkOrder) {
      if (!offersPassword(store.snapshot.settings.auth))
        throw new Refusal('invalid', 'Password sign-in is switched off, so a link would lead nowhere.');
      if (order.username && !order.resets) refuseTaken(order.username);
      const resets = order.resets ? userToReset(order.resets) : undefined;
      const { link, token } = await store.createLink(order, visitor.session?.userId ?? -1, resets);
      // A fragment reaches no server, and so no log.
      const url = `${homeFor(visitor)}${basePath}/join#${token}`;
      return { ...link, url, qr: qrCodeFor(url) };
    },

    /** Not counted towards a ban, since any site can send a browser to the page that asks this. */
    async read(token: string) {
      requireOwnAccounts(context);
      const link = await store.findLink(token);
      return { kind: link.kind, username: link.kind === 'reset' ? nameFor(link, undefined) : link.username };
    },

    async offerPasskey(visitor: Visitor, { token, username }: Acceptance) {
      const link = await open(visitor, token);
      const owner = { title: store.snapshot.settings.server.title, username: nameFor(link, username) };
      return ceremonies.offerToMake(`link ${link.id}`, visitor.origin, owner);
    },

    /** Gives no session to someone who has a code to enter. */
    async accept(visitor: Visitor, acceptance: Acceptance): Promise<Session | undefined> {
      const link = await open(visitor, acceptance.token);
      const username = nameFor(link, acceptance.username);
      const credentials = await credentialsIn(link, visitor, acceptance);
      const isOwnChoice = link.kind === 'invitation' && !link.username && link.role !== 'admin';
      const user = await store.spendLink(acceptance.token, {
        username,
        ...credentials,
        ...(isOwnChoice && { name_unconfirmed: true }),
      });
      const event = link.kind === 'reset' ? 'password.reset' : 'invitation.accepted';
      audit.record({ event, actor: username, address: visitor.address, detail: `by a link from ${link.created_by}` });
      if (user.totp_secret) return undefined;
      const passkeyId = credentials.passkeys?.[0]?.id;
      const how = { via: 'password', provedAt: Date.now(), isTwoStep: Boolean(passkeyId), passkeyId } as const;
      return admit(context, visitor, user, how, 'link');
    },
  };
}
