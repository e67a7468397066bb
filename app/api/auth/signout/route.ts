import { NextResponse } from 'next/server';
import * as z from 'zod';
import { ownUrl } from '@/app/_client/urls';
import type { Session } from '@/lib/access/sessions';
import { expandEnv } from '@/lib/config';
import { anyText } from '@/lib/config/api/shapes';
import { publicRoute, type Call } from '../../route-wrappers';
import { cookieFor } from '../cookies';
import { unseal } from '../sealed';
import { browserOrigin, visitorOf } from '../visitor';

/** OpenID Connect RP-Initiated Logout 1.0. A provider that is down does not stop anyone from signing out here. */
async function providerSignOut(call: Call, { sealedIdToken }: Session): Promise<string | undefined> {
  const { oidc } = await call.signIn();
  const provider = await oidc.discover(call.store.snapshot.settings.auth.oidc).catch(() => undefined);
  if (!provider?.end_session_endpoint) return;
  const url = new URL(provider.end_session_endpoint);
  const idToken = await unseal<string>(call, 'id-token', sealedIdToken);
  if (idToken) url.searchParams.set('id_token_hint', idToken);
  url.searchParams.set('client_id', provider.clientId);
  url.searchParams.set('post_logout_redirect_uri', new URL(ownUrl('/signin'), browserOrigin(call)).href);
  return url.href;
}

const answer = z.object({ url: anyText.optional().describe('Where to sign out of the provider or the proxy too') });

export const POST = publicRoute({ id: 'signOut', tag: 'Signing in', summary: 'Sign out', answer }, async (call) => {
  const { sessions, audit, identity, store } = call;
  const { session, address } = visitorOf(call);
  if (session) await sessions.end(session);
  const isVouchedFor = session?.via === 'oidc' || identity?.via === 'forward_auth';
  if (session || isVouchedFor)
    audit.record({
      event: 'signout',
      actor: store.snapshot.users.get(session?.userId ?? -1)?.username ?? identity?.username,
      address,
    });

  const logoutUrl = isVouchedFor ? expandEnv(store.snapshot.settings.auth.logout_url ?? '') : '';
  const url = logoutUrl || (session?.via === 'oidc' ? await providerSignOut(call, session) : undefined);
  const response = NextResponse.json({ url });
  const { name, options } = cookieFor(call, 'session', 0);
  response.cookies.set(name, '', options);
  return response;
});
