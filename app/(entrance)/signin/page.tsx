import { headers } from 'next/headers';
import { redirect } from 'next/navigation';
import { ownUrl } from '@/app/_client/urls';
import { offersOidc, offersPassword } from '@/lib/config';
import { returnAddress } from '@/lib/config/api/return-address';
import { callerOf, getServices } from '@/lib/server/services';
import { Entrance } from '../entrance';
import { problemText } from './problems';
import { SignIn } from './sign-in';

export default async function SignInPage({ searchParams }: { searchParams: Promise<Record<string, unknown>> }) {
  const query = await searchParams;
  const { identity, client } = callerOf(await headers());
  const { store, gate } = getServices();
  const { auth, server } = store.snapshot.settings;
  if (!auth.setup_complete) redirect('/setup');
  return (
    <Entrance title={`Sign in to ${server.title}`} lead="One sign-in for all your apps.">
      <SignIn
        returnTo={returnAddress(query.return) ?? ownUrl('/')}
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
