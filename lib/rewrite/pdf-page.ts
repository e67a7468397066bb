/**
 * The page that stands in for a PDF in a sandboxed frame. It carries the file, in pieces of Base64, because the result
 * of a POST or a one-time address cannot be asked for again.
 */
import { OWN_FOLDER } from './protocol';

export const PDF_FOLDER = `${OWN_FOLDER}pdf/`;

/** A PDF is often a stranger's upload, so nothing inline runs, and no `eval`. Its image decoders are WebAssembly. */
export const pdfPolicy = (origin = ''): string =>
  `base-uri 'none'; script-src 'self' 'wasm-unsafe-eval' ${origin}`.trim();

/** Chromium shows no PDF in a sandboxed frame. Firefox does, and refuses only `<embed>` and `<object>`. */
export const refusesFramedPdfs = (userAgent = ''): boolean => userAgent.includes('Chrome/');

interface PdfPage {
  /** For a page in a blob, which has no base, and in Firefox no `'self'`. */
  origin?: string;
  prefix: string;
  interceptor: string;
  name: string;
  /** Where to open, as in `#page=2`, if the page's own address does not say. */
  hash?: string;
}

/** Leaves only ASCII. */
const escaped = (text: string) => text.replace(/[^\w ./:=-]/gu, (character) => `&#${character.codePointAt(0)};`);

export function pdfPageStart({ origin = '', prefix, interceptor, name, hash = '' }: PdfPage): string {
  const folder = escaped(origin + prefix + PDF_FOLDER);
  return `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta http-equiv="content-security-policy" content="${escaped(pdfPolicy(origin))}"><title>${escaped(name)}</title>
<script src="${escaped(origin + interceptor)}"></script><link rel="stylesheet" href="${folder}viewer.css">
<body data-hash="${escaped(hash)}"><noscript>This frame allows no scripts, so it cannot show a PDF.</noscript>
<script type="module" async src="${folder}viewer.js"></script>`;
}

export const pdfPiece = (base64: string): string => `<script type="application/pdf">${base64}</script>`;

/** Tells a whole file from one that was cut short. */
export const PDF_PAGE_END = '<template id="end"></template>';
