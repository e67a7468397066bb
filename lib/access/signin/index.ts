import { oneAtATime } from '../../basics/one-at-a-time';
import { Refusal } from '../../config/refusal';
import type { Client } from '../../http/client';
import { newAppPassword } from '../app-passwords';
import type { Bans } from '../bans';
import { createAttempts } from './attempts';
import { stepUp } from './code';
import type { Context } from './context';
import { createEnrolment } from './enrolment';
import { createLinks } from './links';
import { signInWithOidc } from './oidc-account';
import { checkProvider } from './oidc-check';
import { createLogout } from './oidc-logout';
import { askProvider, discover } from './oidc-provider';
import { createPasskeys } from './passkeys';
import { changePassword, prove, signInWithPassword } from './password';
import { claim } from './setup';
import { Ceremonies } from './webauthn';

export type SignIn = ReturnType<typeof createSignIn>;

/** The ways of getting a session. Loaded on first use: a server whose users are signed in needs none of it. */
export function createSignIn(services: Omit<Context, 'attempt' | 'inTurn' | 'ceremonies'> & { bans: Bans }) {
  const attempt = createAttempts(
    ({ address }) => services.audit.record({ event: 'signin.limited', address }),
    services.bans,
  );
  const context = { ...services, attempt, inTurn: oneAtATime(), ceremonies: new Ceremonies() };
  return {
    claim: claim.bind(null, context),
    withPassword: signInWithPassword.bind(null, context),
    withOidc: signInWithOidc.bind(null, context),
    prove: prove.bind(null, context),
    changePassword: changePassword.bind(null, context),
    oidc: { discover, ask: askProvider, check: checkProvider, logOut: createLogout(context) },
    totp: createEnrolment(context),
    stepUp: stepUp.bind(null, context),
    passkeys: createPasskeys(context),
    links: createLinks(context),
    newAppPassword,
    noteWrongAppPassword: ({ address, relay }: Client): Promise<void> =>
      attempt({ address, relay, secret: 'app password' }, () =>
        Promise.reject(new Refusal('forbidden', 'Wrong app password.')),
      ).catch(() => {}),
  };
}
