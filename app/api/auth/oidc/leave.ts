import type { NextResponse } from 'next/server';
import type { OIDCConfig } from 'next-auth/providers';
import type { Claims } from '@/lib/access/signin/oidc-claims';
import type { Call } from '../../route-wrappers';
import { cookieFor, STATE_SECONDS } from '../cookies';
import { runNextAuth } from '../next-auth';
import { seal } from '../sealed';
import { FLOW, type Flow } from './flow';

/** The answer that sends a browser to the provider, with the cookies that it must bring back. */
export async function leaveForProvider(
  call: Call,
  flow: Flow,
  provider: OIDCConfig<Claims>,
  answerWith: (url: string) => NextResponse,
): Promise<Response> {
  const step = await runNextAuth(call, { method: 'POST', action: 'signin/oidc', config: { providers: [provider] } });
  const state = new URL(step.location).searchParams.get('state') ?? undefined;
  const response = answerWith(step.location);
  const { name, options } = cookieFor(call, FLOW, STATE_SECONDS);
  response.cookies.set(name, await seal(call, FLOW, { ...flow, state }, STATE_SECONDS), options);
  for (const cookie of step.headers.getSetCookie()) response.headers.append('set-cookie', cookie);
  return response;
}
