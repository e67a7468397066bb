import { isWithin, stripPrefix } from '../rewrite/url-map';
import type { Exchange } from './exchange';
import { redirect, sendNotice } from './notice';
import { pathOf } from './paths';

/** The folder that Mullion serves under, such as `/dash`, or '' at the root. Fixed for the life of the process. */
export let basePath = '';

export function setBasePath(path: string): void {
  basePath = path;
}

export const withoutBasePath = (path: string): string =>
  isWithin(path, basePath) ? stripPrefix(path, basePath) : path;

/**
 * Takes the base path off the request, so that those who look at it later see the same paths wherever Mullion is
 * mounted; an address they give out needs it put back. Answers for what lies outside, except the health probe.
 */
export function enterBasePath(exchange: Exchange): boolean {
  if (!basePath) return false;
  const { request } = exchange;
  const url = request.url ?? '';
  const path = pathOf(url);
  if (path.startsWith(`${basePath}/`) || path === '/healthz') {
    request.url = withoutBasePath(url);
    return false;
  }
  if (path === basePath || path === '/') redirect(exchange, 307, `${basePath}/${url.slice(path.length)}`);
  else sendNotice(exchange, { status: 404, title: 'Not found', cause: `Mullion serves under ${basePath}/ only.` });
  return true;
}
