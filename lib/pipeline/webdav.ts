/** WebDAV names a second address in `Destination`, and others in `If`. https://www.rfc-editor.org/rfc/rfc4918#section-10.3 */
import type { Target } from '../backend/pool';
import type { HeaderMap } from '../http/headers';
import { climbsOut, pathOf } from '../http/paths';
import { isWithin, stripPrefix } from '../rewrite/url-map';
import type { Passage } from './door';

const ADDRESS = /^(?:(?:[a-z][a-z\d+.-]*:)?\/\/([^/?#]*))?(.*)$/is;
const MAPPED = /^(?:https?:\/)?\//i;

function takeApart(address: string, { prefix }: Pick<Passage, 'prefix'>) {
  const [, host, rest = ''] = ADDRESS.exec(address) ?? [];
  return { host, path: stripPrefix(rest, isWithin(rest, prefix) ? prefix : '') };
}

/** The paths that the request touches. Each must be admitted, or a copy could be written anywhere. */
export function pathsOf(passage: Pick<Passage, 'request' | 'path' | 'prefix'>): string[] {
  const { destination } = passage.request.headers;
  return destination ? [passage.path, pathOf(takeApart(String(destination), passage).path)] : [passage.path];
}

/** Only what is mapped, and leads to the same destination, lands where its guards have judged it. */
export function isDestinationSound(passage: Passage): boolean {
  const paths = pathsOf(passage);
  const isHere = passage.holds?.(paths[1] ?? '') ?? true;
  return MAPPED.test(String(passage.request.headers.destination)) && isHere && !paths.some(climbsOut);
}

/** Backends compare these addresses with their own scheme, whatever they are told of the visitor's. */
export function mapWebDavHeaders(headers: HeaderMap, passage: Passage, { backend, folder }: Target): void {
  const { client, askedAs, destination } = passage;

  function map(address: string): string {
    const { host, path } = takeApart(address, passage);
    const inner = folder + stripPrefix(path, isWithin(path, destination.strips) ? destination.strips : '');
    if (host === undefined) return inner;
    const isOurs = URL.parse(address, client.origin)?.host === client.host;
    return isOurs ? `${backend.url.protocol}//${askedAs.host}${inner}` : /^[^/]*\/\/[^/?#]*/.exec(address)?.[0] + inner;
  }

  if (headers.destination) headers.destination = map(String(headers.destination));
  if (headers.if) headers.if = String(headers.if).replace(/(?<=(?:^|\)) ?<)(?:https?:)?\/[^>]*/gi, map);
}
