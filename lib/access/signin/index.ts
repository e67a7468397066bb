import { oneAtATime } from '../../basics/one-at-a-time';
import type { Bans } from '../bans';
import { createAttempts } from './attempts';
import type { Context } from './context';
import { createEnrolment } from './enrolment';
import { signInWithOidc } from './oidc-account';
import { checkProvider } from './oidc-check';
import { askProvider, discover } from './oidc-provider';
import { changePassword, prove, signInWithPassword } from './password';
import { claim } from './setup';

export type SignIn = ReturnType<typeof createSignIn>;

/** The ways of getting a session. Loaded on first use: a server whose users are signed in needs none of it. */
export function createSignIn(services: Omit<Context, 'attempt' | 'inTurn'> & { bans: Bans }) {
  const attempt = createAttempts(
    ({ address }) => services.audit.record({ event: 'signin.limited', address }),
    services.bans,
  );
  const context = { ...services, attempt, inTurn: oneAtATime() };
  return {
    claim: claim.bind(null, context),
    withPassword: signInWithPassword.bind(null, context),
    withOidc: signInWithOidc.bind(null, context),
    prove: prove.bind(null, context),
    changePassword: changePassword.bind(null, context),
    oidc: { discover, ask: askProvider, check: checkProvider },
    totp: createEnrolment(context),
  };
}
