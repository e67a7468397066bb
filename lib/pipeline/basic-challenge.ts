import { sendNotice } from '../http/notice';
import { isNavigation } from '../http/paths';
import type { Passage } from './door';

/** A browser is led to the sign-in page. For a page's own requests, a challenge would bring up a prompt. */
export const isFromBrowser = ({ request }: Passage): boolean =>
  isNavigation(request) || 'sec-fetch-site' in request.headers;

export function askForAppPassword(passage: Passage): void {
  passage.response.setHeader('www-authenticate', `Basic realm="${passage.destination.key}", charset="UTF-8"`);
  sendNotice(passage, {
    status: 401,
    title: 'Not signed in',
    cause: passage.needsSecondStep
      ? 'This app password was made without a second step, and this site needs one.'
      : 'This site takes your username and an app password, not your own password.',
    cure: 'Make an app password under My account in Mullion.',
  });
}
