import { REACHED, REACHED_PATH } from '../../config/dashboard/frame-channel';
import type { Exchange } from '../../http/exchange';
import { pathOf } from '../../http/paths';

const PAGE = `<!doctype html><title>Mullion</title><script>parent.postMessage({ type: '${REACHED}' }, '*')</script>`;

/**
 * Lets the dashboard learn whether the browser can reach another of our origins. Its policy allows no request there
 * but a frame's. The page has no origin and tells nothing else, so it needs no sign-in.
 */
export function answerReachProbe({ request, response }: Exchange): boolean {
  if (pathOf(request.url ?? '') !== REACHED_PATH) return false;
  response.writeHead(200, {
    'content-type': 'text/html; charset=utf-8',
    'cache-control': 'no-store',
    'content-security-policy': "sandbox allow-scripts; default-src 'none'; script-src 'unsafe-inline'",
  });
  response.end(PAGE);
  return true;
}
