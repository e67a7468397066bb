import type { Settings } from '../config';
import { basePath } from '../http/base-path';
import type { Exchange } from '../http/exchange';
import { redirect, sendNotice } from '../http/notice';
import { isPageRequest } from '../http/paths';
import { ADMINS, may } from './decide';

/** All that answers without an identity. */
const PUBLIC =
  /^\/(?:(?:signin|setup|api\/setup|logo\.svg|logo-(?:192|512|maskable)\.png)(?:\?|$)|api\/auth\/|_next\/static\/)/;

export const NOT_SIGNED_IN = { status: 401, title: 'Not signed in', cause: 'This address needs a sign-in.' };

/** A navigation goes to the sign-in page. Anything else gets 401, since a redirect would only confuse it. */
export function askToSignIn(
  exchange: Exchange,
  auth: Settings['auth'],
  wanted = basePath + exchange.request.url,
): void {
  const { request, upgradeHead } = exchange;
  if (upgradeHead || !isPageRequest(request)) return sendNotice(exchange, NOT_SIGNED_IN);
  const back = wanted === `${basePath}/` ? '' : `?return=${encodeURIComponent(wanted)}`;
  redirect(
    exchange,
    request.method === 'GET' ? 302 : 303,
    basePath + (auth.setup_complete ? `/signin${back}` : '/setup'),
  );
}

/** Answers for everything that is not public, alike whether or not it exists. */
export function turnAwayStranger(exchange: Exchange, auth: Settings['auth']): boolean {
  const { identity, request } = exchange;
  const isStranger = !identity && !PUBLIC.test(request.url ?? '');
  if (isStranger) askToSignIn(exchange, auth);
  return isStranger;
}

const NOT_AN_ADMIN = { status: 403, title: 'Admins only', cause: 'Your account may not open the settings.' };

/** The settings pages get their data from routes that check for themselves; this spares others an empty shell. */
export function keepSettingsForAdmins(exchange: Exchange): boolean {
  if (!/^\/settings(?:[/?]|$)/.test(exchange.request.url ?? '') || may(exchange.identity, ADMINS)) return false;
  sendNotice(exchange, NOT_AN_ADMIN);
  return true;
}
