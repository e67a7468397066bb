import { cookies } from 'next/headers';
import { NextResponse } from 'next/server';
import * as z from 'zod';
import type { ProviderProblem } from '@/app/(entrance)/signin/problems';
import { ownUrl } from '@/app/_client/urls';
import type { Claims } from '@/lib/access/signin/oidc-claims';
import { anyText } from '@/lib/config/api/shapes';
import { isRefusal } from '@/lib/config/refusal';
import { REQUIRED } from '@/lib/config/values/fields';
import { publicRoute, type Call } from '../../../route-wrappers';
import { cookieFor, SESSION_SECONDS } from '../../cookies';
import { runNextAuth } from '../../next-auth';
import { seal, unseal } from '../../sealed';
import { visitorOf } from '../../visitor';
import { FLOW, providerFor, type Flow } from '../flow';
import { leaveForProvider } from '../leave';

/** Checks nothing: next-auth has validated the token by the time this is called. */
const claimsIn = (jwt: string) => JSON.parse(Buffer.from(jwt.split('.')[1] ?? '', 'base64url').toString()) as Claims;

async function finish(call: Call, flow: Flow, search: string): Promise<Headers> {
  async function jwt({ account, profile }: { account?: { id_token?: string } | null; profile?: Claims }) {
    const token = account?.id_token ?? '';
    const session = await (
      await call.signIn()
    ).withOidc(visitorOf(call), {
      idToken: claimsIn(token),
      userinfo: profile ?? {},
      sealedIdToken: await seal(call, 'id-token', token, SESSION_SECONDS),
      freshSince: flow.freshSince,
    });
    return { sub: session.id };
  }
  const config = { providers: [await providerFor(call, flow)], callbacks: { jwt } };
  return (await runNextAuth(call, { method: 'GET', action: `callback/oidc${search}`, config })).headers;
}

/** A provider may list `groups` and yet deny it to this client. The state shows that the refusal is the provider's own. */
const refusesAScope = ({ isScopeRetry, state }: Flow, query: URLSearchParams) =>
  !isScopeRetry && query.get('error') === 'invalid_scope' && query.get('state') === state;

async function retryWithOwnScopes(call: Call, refused: Flow): Promise<Response> {
  const flow = { ...refused, isScopeRetry: true };
  return leaveForProvider(call, flow, await providerFor(call, flow), (url) => NextResponse.redirect(url, 303));
}

/** `error` is OAuth's code, where the provider gave one. `cause` is for the logs. */
function explain(failure: Error & { error?: string; status?: number }, query: URLSearchParams) {
  const error = query.get('error') ?? failure.error;
  const cause = (error ? `the provider answered ${error}` : failure.message).slice(0, 200);
  const as = (problem: ProviderProblem) => ({ problem, cause });
  if (error === 'access_denied') return as('denied');
  if (error === 'invalid_grant' || /\b(state|cookie)\b/.test(failure.message)) return as('expired');
  if (error || failure.status === 401) return as('rejected');
  if (isRefusal(failure) && failure.kind === 'unavailable') return as('unreachable');
  const loginTime = isRefusal(failure) && failure.fields?.auth_time;
  if (loginTime) return as(loginTime === REQUIRED ? 'no_login_time' : 'not_fresh');
  return as('failed');
}

function redirectTo(path: string, headers = new Headers()): Response {
  headers.set('location', path);
  return new Response(null, { status: 303, headers });
}

function backToSignIn(error: ProviderProblem, flow?: Flow): Response {
  return redirectTo(
    ownUrl(`/signin?${new URLSearchParams({ error, ...(flow && { return: flow.returnTo }) }).toString()}`),
  );
}

const query = z.object({ code: anyText, state: anyText, iss: anyText, error: anyText }).partial();

/** Not at next-auth's usual path, but at the one that a Muximux user's provider already allows. */
export const GET = publicRoute(
  { id: 'finishOidc', tag: 'Signing in', summary: 'Come back from the provider', query, status: 303 },
  async (call) => {
    const { search, searchParams } = new URL(call.request.url);
    const flow = await unseal<Flow>(call, FLOW, (await cookies()).get(cookieFor(call, FLOW).name)?.value);
    if (!flow) return backToSignIn('expired');
    try {
      if (refusesAScope(flow, searchParams)) return await retryWithOwnScopes(call, flow);
      return redirectTo(flow.returnTo, await finish(call, flow, search));
    } catch (failure) {
      const { problem, cause } = explain(failure as Error, searchParams);
      call.log.warn({ cause }, 'An OIDC sign-in failed');
      call.gate.noteRefusal(call, `OIDC sign-in: ${problem}`);
      return backToSignIn(problem, flow);
    }
  },
);
