import { MAX_ICON_BYTES } from '../config/dashboard/icon-files';

export interface Image {
  bytes: Buffer;
  mediaType: string;
  extension: string;
}

/** How each kind of file begins, in Latin-1. https://mimesniff.spec.whatwg.org/#matching-an-image-type-pattern */
const KINDS: [extension: string, mediaType: string, start: RegExp][] = [
  ['png', 'image/png', /^\x89PNG\r\n/],
  ['jpg', 'image/jpeg', /^\xff\xd8\xff/],
  ['gif', 'image/gif', /^GIF8[79]a/],
  ['webp', 'image/webp', /^RIFF.{4}WEBP/s],
  ['avif', 'image/avif', /^.{4}ftypavi[fs]/s],
  // eslint-disable-next-line no-control-regex -- The signature is binary.
  ['ico', 'image/x-icon', /^\x00\x00\x01\x00/],
  ['svg', 'image/svg+xml', /^<svg[\s>]/],
];

/** What XML allows before its root: a byte order mark, space, declarations, comments and a doctype. */
const PROLOGUE = /^(?:\xef\xbb\xbf|\s|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^[>]*(?:\[.*?\]\s*)?>)*/s;

/** Goes by content alone, since a login page can answer for `/favicon.ico` and an upload can have any name. */
export function imageOf(bytes: Buffer | undefined): Image | undefined {
  if (!bytes || bytes.length > MAX_ICON_BYTES) return;
  const head = bytes.toString('latin1', 0, 4096);
  const root = head.replace(PROLOGUE, '');
  const kind = KINDS.find(([extension, , start]) => start.test(extension === 'svg' ? root : head));
  return kind && { bytes, extension: kind[0], mediaType: kind[1] };
}
