/** A file as an answer, with validators and ranges. https://www.rfc-editor.org/rfc/rfc9110#section-13.2.2 */
import { constants } from 'node:fs';
import { open } from 'node:fs/promises';
import type { IncomingHttpHeaders } from 'node:http';
import { extname } from 'node:path';
import fresh from 'fresh';
import { contentType } from 'mime-types';
import parseRange from 'range-parser';
import type { Answer } from '../../backend';
import { answerOf, fixedAnswer } from './fixed';
import type { Entry } from './folder';

type Validators = { etag: string; 'last-modified': string };

function isOutdated(asked: IncomingHttpHeaders, { etag, 'last-modified': modified }: Validators): boolean {
  const { 'if-match': tags, 'if-unmodified-since': since = '' } = asked;
  return tags ? tags !== '*' && !tags.split(/\s*,\s*/).includes(etag) : Date.parse(modified) > Date.parse(since);
}

/** Several ranges get the whole file, which clients must accept. */
function rangeIn(asked: IncomingHttpHeaders, size: number, validators: Validators) {
  const { range, 'if-range': held } = asked;
  if (!range?.startsWith('bytes=') || (held && !Object.values(validators).includes(String(held)))) return undefined;
  const ranges = parseRange(size, range, { combine: true });
  return ranges === -1 ? 'none' : ranges !== -2 && ranges.length === 1 ? ranges[0] : undefined;
}

export async function answerWithFile(
  { name, file, stats }: Entry,
  method: string,
  asked: IncomingHttpHeaders,
): Promise<Answer> {
  if (method !== 'GET' && method !== 'HEAD') return answerOf(405, { allow: 'GET, HEAD', 'content-length': '0' });
  const { size, mtime } = stats;
  const validators = {
    etag: `"${size.toString(36)}-${mtime.getTime().toString(36)}"`,
    'last-modified': mtime.toUTCString(),
  };
  // With no word on caching, a browser would guess that an old file stays the same for days.
  const caching = { ...validators, 'cache-control': 'no-cache' };
  if (isOutdated(asked, validators)) return fixedAnswer(412);
  if (fresh({ 'if-none-match': asked['if-none-match'], 'if-modified-since': asked['if-modified-since'] }, validators))
    return answerOf(304, caching);

  const range = rangeIn(asked, size, validators);
  if (range === 'none') return answerOf(416, { 'content-range': `bytes */${size}`, 'content-length': '0' });
  const { start, end } = range ?? { start: 0, end: size - 1 };
  const answer = answerOf(range ? 206 : 200, {
    ...caching,
    'content-type': contentType(extname(name)) || 'application/octet-stream',
    'content-length': `${end - start + 1}`,
    'accept-ranges': 'bytes',
    'x-content-type-options': 'nosniff',
    ...(range && { 'content-range': `bytes ${start}-${end}/${size}` }),
  });
  if (method === 'HEAD' || size === 0) return answer;

  // It may have become a link or a pipe since it was found.
  const handle = await open(file, constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK).catch(
    () => undefined,
  );
  if (!handle) return fixedAnswer(403);
  const body = handle.createReadStream({ start, end });
  // A file that has shrunk must not look complete.
  const endEarly = () => body.bytesRead <= end - start && body.emit('error', new Error('The file has changed'));
  return { ...answer, body: body.prependOnceListener('end', endEarly).on('error', () => {}) };
}
