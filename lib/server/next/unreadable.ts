import type { Exchange } from '../../http/exchange';
import { sendNotice, type Notice } from '../../http/notice';
import { pathOf } from '../../http/paths';
import { isWithin } from '../../rewrite/url-map';

const METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'];
const BAD_ESCAPE = { status: 400, title: 'Bad request', cause: 'The address has a % that starts no valid escape.' };
const BAD_METHOD = { status: 405, title: 'Method not allowed', cause: 'The dashboard has no use for this method.' };

function faultIn({ request: { url = '', method = '' } }: Exchange): Notice | undefined {
  try {
    decodeURIComponent(pathOf(url));
  } catch {
    return BAD_ESCAPE;
  }
  return METHODS.includes(method) ? undefined : BAD_METHOD;
}

/** Next would answer these with an empty 400 or a 500, where clients of the API expect JSON. */
export function refuseUnreadable(exchange: Exchange): boolean {
  const { request, response } = exchange;
  const fault = faultIn(exchange);
  if (!fault) return false;
  if (fault === BAD_METHOD) response.setHeader('allow', METHODS.join(', '));
  if (isWithin(request.url ?? '', '/api')) {
    response.writeHead(fault.status, { 'content-type': 'application/json', 'cache-control': 'no-store' });
    response.end(JSON.stringify({ error: fault.cause }));
  } else sendNotice(exchange, fault);
  return true;
}
