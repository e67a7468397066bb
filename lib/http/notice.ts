import { createHash } from 'node:crypto';
import { FAILED, FAILURE_MARK, HELLO } from '../config/dashboard/frame-channel';
import type { Exchange } from './exchange';
import { framePolicy } from './headers';
import { isPageRequest } from './paths';

/** A refusal or a failure, in words for the person who meets it. */
export interface Notice {
  status: number;
  title: string;
  cause: string;
  cure?: string;
  /** Offers to load the same address again. */
  retry?: boolean;
}

export const notAllowed = (cause: string): Notice => ({ status: 403, title: 'Not allowed', cause });

const escapeHtml = (text: string) => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

const STYLE = `
:root { color-scheme: light dark; font: 15px/1.5 system-ui, sans-serif; }
body { display: grid; place-items: center; min-height: 100vh; margin: 0;
  background: light-dark(#fafafa, #111214); color: light-dark(#1c1d21, #ececf0); }
main { max-width: 28rem; padding: 2rem; overflow-wrap: anywhere; }
h1 { margin: 0.25rem 0 0.75rem; font-size: 1.25rem; }
p { margin: 0.25rem 0; }
small, p + p { color: light-dark(#5d606b, #a0a3ad); }
a { display: inline-block; margin-top: 1.25rem; padding: 0.45rem 1rem; border-radius: 0.5rem;
  background: #4f56d9; color: #fff; font-weight: 500; text-decoration: none; }`;

/** From another origin, the dashboard could not tell this page from one that failed to load. A failure is told after the frame's `load`, which clears the last. */
const GREETING = `parent.postMessage({ type: '${HELLO}' }, '*');
if (document.querySelector('[${FAILURE_MARK}]')) onload = () => setTimeout(() => parent.postMessage({ type: '${FAILED}' }, '*'), 50)`;
const GREETING_HASH = `sha256-${createHash('sha256').update(GREETING).digest('base64')}`;

function toHtml({ status, title, cause, cure, retry }: Notice, isElsewhere: boolean): string {
  return `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>${escapeHtml(title)}</title><style>${STYLE}</style>
<main${status >= 500 ? ` ${FAILURE_MARK}` : ''}><small>Mullion · ${status}</small><h1>${escapeHtml(title)}</h1><p>${escapeHtml(cause)}</p>
${cure ? `<p>${escapeHtml(cure)}</p>` : ''}${retry ? '<a href="">Try again</a>' : ''}</main>${isElsewhere ? `<script>${GREETING}</script>` : ''}</html>`;
}

/** Sends a page to a browser, and a line of text to anything else. */
export function sendNotice(
  { request, response, framedBy }: Pick<Exchange, 'request' | 'response' | 'framedBy'>,
  notice: Notice,
): void {
  if (response.headersSent) return void response.destroy(new Error(notice.title));
  const isPage = isPageRequest(request);
  const body = isPage
    ? toHtml(notice, Boolean(framedBy))
    : `${notice.title}. ${notice.cause} ${notice.cure ?? ''}`.trim();
  response.writeHead(notice.status, {
    'content-type': `text/${isPage ? 'html' : 'plain'}; charset=utf-8`,
    'content-length': Buffer.byteLength(body),
    'cache-control': 'no-store',
    'content-security-policy': `default-src 'none'; style-src 'unsafe-inline'; ${framedBy ? `script-src '${GREETING_HASH}'; ` : ''}${framePolicy(framedBy)}`,
    'x-content-type-options': 'nosniff',
  });
  response.end(body);
}

/** A redirect that no cache may keep, since it depends on who asks and from where. */
export function redirect(exchange: Exchange, status: number, location: string): void {
  exchange.onRedirect?.(exchange, location);
  exchange.response.writeHead(status, { location, 'cache-control': 'no-store', 'content-length': 0 }).end();
}
