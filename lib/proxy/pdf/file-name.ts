import { unescape } from 'node:querystring';
import { pathOf } from '../../http/paths';

/** https://www.rfc-editor.org/rfc/rfc6266#section-4.3 */
function statedName(disposition: string): string | undefined {
  const encoded = /\bfilename\*\s*=\s*utf-8'[^']*'([^;\s]+)/i.exec(disposition)?.[1];
  if (encoded) return unescape(encoded);
  const [, quoted, bare] = /\bfilename\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^;]+))/i.exec(disposition) ?? [];
  const name = quoted?.replace(/\\(.)/g, '$1') ?? bare?.trim();
  // A header is read as Latin-1, but most apps mean UTF-8.
  const asUtf8 = name && Buffer.from(name, 'latin1').toString();
  return asUtf8?.includes('\ufffd') ? name : asUtf8;
}

/** The name under which a PDF is saved. */
export function fileNameOf(disposition: string | undefined, target: string): string {
  const name = statedName(disposition ?? '') || unescape(pathOf(target).split('/').at(-1) ?? '') || 'document';
  return /\.pdf$/i.test(name) ? name : `${name}.pdf`;
}
