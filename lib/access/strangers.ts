import { basePath } from '../http/base-path';
import type { Exchange } from '../http/exchange';
import { redirect, sendNotice, type Notice } from '../http/notice';
import { isNavigation } from '../http/paths';
import type { SnapshotSource } from '../store/snapshot';
import { ADMINS, may } from './decide';
import type { Gate } from './gate';
import { LongLinks } from './long-links';

/** All that answers without an identity. */
const PUBLIC =
  /^\/(?:(?:signin|setup|join|api\/setup|logo\.svg|logo-(?:192|512|maskable)\.png)(?:\?|$)|api\/auth\/|_next\/static\/)/;

/** All that a session needs to give its second step, or to set one up. The routes check for themselves. */
const FOR_SECOND_STEP = /^\/api\/account\/(?:second-step|proof|totp|passkeys(?:\/options)?)$/;

export const NOT_SIGNED_IN = { status: 401, title: 'Not signed in', cause: 'This address needs a sign-in.' };
const NO_SECOND_STEP = { ...NOT_SIGNED_IN, cause: 'This address needs a sign-in with a second step.' };

export const notSignedIn = ({ needsSecondStep }: Exchange): Notice =>
  needsSecondStep ? NO_SECOND_STEP : NOT_SIGNED_IN;

/** Leads people to the dashboard's sign-in, and afterwards back to where they were going. */
export class Strangers {
  readonly links = new LongLinks();

  constructor(
    private readonly store: SnapshotSource,
    private readonly gate: Gate,
  ) {}

  /** A navigation goes to the sign-in page. Anything else gets 401, since a redirect would only confuse it. */
  askToSignIn(exchange: Exchange, wanted = exchange.request.url ?? '/'): void {
    const { request, client, identity, upgradeHead } = exchange;
    const cure = identity ? undefined : this.gate.whyNoGuest(client);
    if (upgradeHead || !isNavigation(request)) return sendNotice(exchange, { ...notSignedIn(exchange), cure });
    const back = wanted !== '/' && `return=${encodeURIComponent(basePath + this.links.shorten(wanted))}`;
    const query = [back, exchange.needsSecondStep && 'step=2'].filter(Boolean).join('&');
    const page = this.store.snapshot.settings.auth.setup_complete ? `/signin${query && `?${query}`}` : '/setup';
    redirect(exchange, request.method === 'GET' ? 302 : 303, basePath + page);
  }

  /** Answers for everything that is not public, alike whether or not it exists. */
  turnAway(exchange: Exchange): boolean {
    const { url = '' } = exchange.request;
    const isStranger = !exchange.identity && !PUBLIC.test(url) && !(exchange.sessionId && FOR_SECOND_STEP.test(url));
    if (isStranger) this.askToSignIn(exchange);
    return isStranger;
  }

  leadBack(exchange: Exchange): boolean {
    const link = this.links.expand(exchange.request.url ?? '');
    if (link) redirect(exchange, 302, basePath + link);
    return link !== undefined;
  }
}

const NOT_AN_ADMIN = { status: 403, title: 'Admins only', cause: 'Your account may not open the settings.' };

/** The settings pages get their data from routes that check for themselves; this spares others an empty shell. */
export function keepSettingsForAdmins(exchange: Exchange): boolean {
  if (!/^\/settings(?:[/?]|$)/.test(exchange.request.url ?? '') || may(exchange.identity, ADMINS)) return false;
  sendNotice(exchange, NOT_AN_ADMIN);
  return true;
}
