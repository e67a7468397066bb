import { headers } from 'next/headers';
import { redirect } from 'next/navigation';
import { ownUrl } from '@/app/_client/urls';
import { hasFreshProof } from '@/app/api/route-wrappers';
import { offersOidc, offersPassword } from '@/lib/config';
import { returnAddress } from '@/lib/config/api/return-address';
import { callerOf, getServices } from '@/lib/server/services';
import { Entrance } from '../entrance';
import { problemText } from './problems';
import { SecondStep } from './second-step';
import { SignIn } from './sign-in';

export default async function SignInPage({ searchParams }: { searchParams: Promise<Record<string, unknown>> }) {
  const query = await searchParams;
  const { identity, client, sessionId = '', needsSecondStep } = callerOf(await headers());
  const { store, gate, sessions } = getServices();
  const { auth, server } = store.snapshot.settings;
  if (!auth.setup_complete) redirect('/setup');
  const returnTo = returnAddress(query.return) ?? ownUrl('/');

  const session = sessions.get(sessionId);
  const user = session && store.snapshot.users.get(session.userId);
  if (user && (needsSecondStep || (query.step === '2' && !identity?.isTwoStep))) {
    const means = {
      isOidc: session.via === 'oidc',
      totp: user.totp_secret !== undefined,
      passkey: Boolean(user.passkeys?.length),
      isFresh: hasFreshProof(session),
    };
    return (
      <Entrance title="One more step" lead={`This needs a second step from ${user.username}.`}>
        <SecondStep means={means} returnTo={returnTo} isIn={!needsSecondStep} problem={problemText(query.error)} />
      </Entrance>
    );
  }

  return (
    <Entrance title={`Sign in to ${server.title}`} lead="One sign-in for all your apps.">
      <SignIn
        returnTo={returnTo}
        offers={{ password: offersPassword(auth), oidc: offersOidc(auth), proxy: auth.method === 'forward_auth' }}
        needsHttps={auth.secure_cookies}
        isIn={identity !== undefined && identity.via !== 'network'}
        startsOidc={query.with === 'oidc'}
        whyNoGuest={identity ? undefined : gate.whyNoGuest(client)}
        problem={problemText(query.error)}
      />
    </Entrance>
  );
}
