import { isSignedIn } from '../http/identity';
import type { Exchange } from '../http/exchange';
import { sendNotice, type Notice } from '../http/notice';

const VAGUE = { cause: 'Its server does not answer.', cure: undefined };

/** A host name may face the internet, which has no need of inner addresses. */
export function sendFailure(exchange: Exchange, notice: Notice): void {
  sendNotice(exchange, isSignedIn(exchange.identity) ? notice : { ...notice, ...VAGUE });
}
