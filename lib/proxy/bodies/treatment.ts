import type { IncomingMessage } from 'node:http';
import type { Answer } from '../../backend';
import { remembering } from '../../basics/remembering';
import { isPageRequest, pathOf } from '../../http/paths';
import type { Visit } from '../visit';

/** How a body is rewritten. `data` is JSON or XML, in which only the backend's absolute URLs change. */
export type Treatment = 'document' | 'script' | 'style' | 'data';

const TYPES: [RegExp, Treatment][] = [
  [/^(?:text\/html|application\/xhtml\+xml)$/, 'document'],
  [/^(?:text|application)\/(?:x-)?(?:java|ecma)script$/, 'script'],
  [/^text\/css$/, 'style'],
  [/^(?:text|application)\/(?:[\w.-]+\+)?(?:json|xml)$/, 'data'],
];

const VAGUE_TYPES = new Set(['', 'text/plain', 'application/octet-stream']);
const UNCHANGEABLE_STATUSES = new Set([101, 204, 205, 206, 304]);

const readType = remembering((header) => {
  const type = header.split(/[;,]/, 1)[0]?.trim().toLowerCase() ?? '';
  return { type, kind: TYPES.find(([pattern]) => pattern.test(type))?.[1] };
});

export const mediaTypeOf = ({ headers }: Answer): string => readType(headers['content-type'] ?? '').type;

/** Chromium's prefetches accept HTML too, whatever they are for. */
const isOpened = (request: IncomingMessage) =>
  isPageRequest(request) && !(request.headers['sec-purpose'] ?? request.headers.purpose);

const isWorker = ({ purpose }: Visit) => purpose === 'worker' || purpose === 'module-worker';

/** On plain HTTP there is no `Sec-Fetch-Dest`, and the file's name has to do. */
const looksLikeScript = (visit: Visit) =>
  isWorker(visit) || visit.request.headers['sec-fetch-dest'] === 'script' || /\.m?js$/.test(pathOf(visit.target));

/** A guess from the request alone. */
export const mayBeRewritten = (visit: Visit): boolean =>
  !visit.wantsData && (/text\/(?:html|css)/.test(visit.request.headers.accept ?? '') || looksLikeScript(visit));

/** Over plain HTTP no header says what it is for, so its type or its name has to do. */
export function isXslt(answer: Answer, { request, target }: Visit): boolean {
  const type = mediaTypeOf(answer);
  if (type === 'text/xsl' || type === 'application/xslt+xml') return true;
  return type.endsWith('/xml') && (request.headers['sec-fetch-dest'] === 'xslt' || /\.xslt?$/.test(pathOf(target)));
}

/** What a body is, whoever asked for it. Browsers run a classic script of almost any type, so we go by the request too. */
export function kindOf(answer: Answer, visit: Visit): Treatment | undefined {
  const { type, kind } = readType(answer.headers['content-type'] ?? '');
  const { headers } = visit.request;
  // An editor may open one to read it, but only a page's XML asks for it as a style sheet.
  if (type.includes('/x') && visit.isFromApp && !isOpened(visit.request) && isXslt(answer, visit)) return 'document';
  if (kind === 'document') {
    // PHP calls everything HTML. From inside the app, little but a script tag asks for `*/*` without our mark.
    const isScriptTag =
      visit.isFromApp && headers.accept === '*/*' && (headers['sec-fetch-dest'] ?? 'script') === 'script';
    return isScriptTag ? 'script' : kind;
  }
  return kind ?? (VAGUE_TYPES.has(type) && visit.isFromApp && looksLikeScript(visit) ? 'script' : undefined);
}

/** Is a body of this kind rewritten for this visit? */
export function shouldRewrite(kind: Treatment, answer: Answer, visit: Visit): boolean {
  if (UNCHANGEABLE_STATUSES.has(answer.status)) return false;
  if (/^\s*attachment/i.test(answer.headers['content-disposition'] ?? '') && !isWorker(visit)) return false;
  // Sonarr fetches its base path from `initialize.json`. API routes, whose answers get saved back, stay as they are.
  if (visit.wantsData || (visit.isKept && kind === 'data'))
    return kind === 'data' && visit.route.mount.seesPrefix && pathOf(visit.target).endsWith('.json');
  // Someone who opens a script or a style sheet wants to read it.
  return kind === 'document' || kind === 'data' || !isOpened(visit.request);
}
