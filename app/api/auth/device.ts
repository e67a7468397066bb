// A browser that has signed in before is marked, so that strangers' guesses do not use up its own. The mark opens nothing.
import { cookies } from 'next/headers';
import { NextResponse } from 'next/server';
import type { Session } from '@/lib/access/sessions';
import type { Visitor } from '@/lib/access/signin/context';
import type { Call } from '../route-wrappers';
import { cookieFor, SESSION_SECONDS } from './cookies';
import { sessionHeaders } from './next-auth';
import { seal, unseal } from './sealed';

const DEVICE = 'device';
const MOST_ACCOUNTS = 10;

export const deviceOf = async (call: Call): Promise<Visitor['device']> =>
  unseal(call, DEVICE, (await cookies()).get(cookieFor(call, DEVICE).name)?.value);

/** The headers that give a browser its session and its mark. */
export async function welcomeHeaders(call: Call, session: Session): Promise<Headers> {
  const { id = crypto.randomUUID(), userIds = [] } = (await deviceOf(call)) ?? {};
  const device = { id, userIds: [...new Set([session.userId, ...userIds])].slice(0, MOST_ACCOUNTS) };
  const { name, options } = cookieFor(call, DEVICE, SESSION_SECONDS);
  const marked = new NextResponse();
  marked.cookies.set(name, await seal(call, DEVICE, device, SESSION_SECONDS), options);
  const headers = await sessionHeaders(call, session);
  for (const line of marked.headers.getSetCookie()) headers.append('set-cookie', line);
  return headers;
}
