/** Some apps redirect whoever came by plain HTTP to HTTPS. Mapped, that redirect would lead back to itself. */
import type { Answer } from '../backend';
import { sendNotice } from '../http/notice';
import type { Passage } from '../pipeline/door';
import { mayKnowAddress } from '../pipeline/failure-pages';
import { discard } from '../pipeline/relay';
import type { Route } from './route';

/** A passage to an app, through either door. */
export interface AppPassage extends Passage {
  route: Route;
}

export const addressedAs = (route: Route, name: Passage['askedAs']): Passage['askedAs'] =>
  route.insistsOnHttps ? { host: name.host, scheme: 'https' } : name;

export const originOf = ({ scheme, host }: Passage['askedAs']): string => `${scheme}://${host}`;

const isRead = ({ request: { method } }: Passage) => method === 'GET' || method === 'HEAD';

function leadsToItselfOverHttps(
  { status, headers: { location } }: Answer,
  { route, askedAs, target }: AppPassage,
): boolean {
  if (!location?.startsWith('https://') || status < 300 || status > 308 || route.self.protocol !== 'http:')
    return false;
  return location === `https://${askedAs.host}${route.keepsPrefix ? route.mount.prefix : ''}${target}`;
}

/** From now on the app is told that its visitors came by HTTPS. */
export function claimHttps(answer: Answer, passage: AppPassage): boolean {
  const { route, askedAs } = passage;
  if (askedAs.scheme === 'https' || !route.app.forwarded_headers || !leadsToItselfOverHttps(answer, passage))
    return false;
  // After a write, any other redirect may mean that it was carried out.
  if (!isRead(passage) && answer.status < 307) return false;
  route.insistsOnHttps = true;
  passage.askedAs = addressedAs(route, askedAs);
  return true;
}

/** Answers for an app that redirects for good, whatever it is told. */
export function refuseSchemeLoop(answer: Answer, passage: AppPassage): boolean {
  const isForGood = (answer.status === 301 || answer.status === 308) && !answer.headers['set-cookie'];
  if (!isForGood || !isRead(passage) || !leadsToItselfOverHttps(answer, passage)) return false;
  discard(answer);
  sendNotice(passage, {
    status: 502,
    title: `${passage.name} redirects to itself`,
    cause: `It wants to be reached ${mayKnowAddress(passage) ? `at https://${passage.route.self.host}` : 'over HTTPS'}.`,
    cure: 'Change the app’s address to that.',
    retry: true,
  });
  return true;
}
