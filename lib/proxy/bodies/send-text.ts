/** Scripts and style sheets, which are held whole to be rewritten. */
import { finished } from 'node:stream';
import type { Answer } from '../../backend';
import { takingTurns } from '../../basics/turns';
import type { Coding } from '../../http/codings';
import { addVary, type HeaderMap } from '../../http/headers';
import { relay, writeHead } from '../../pipeline/relay';
import { MOST_HELD_BYTES } from '../../rewrite/limits';
import { headersForBrowser, headersForNewBytes } from '../response-headers';
import { HeldText } from '../texts/held-text';
import { isPrivate, type KnownText } from '../texts/known-texts';
import type { TextCache } from '../texts/text-cache';
import type { TextJob } from '../texts/text-job';
import type { Visit } from '../visit';

/** Reads to the end and gives true, or stops with the stream paused once there is too much to hold. */
function hold({ body }: Answer, text: HeldText): Promise<boolean> | boolean {
  if (Buffer.isBuffer(body)) return (text.add(body), true);
  const giveWay = takingTurns();
  return new Promise((resolve, reject) => {
    finished(body, (error) => (error ? reject(error) : resolve(true)));
    body.on('data', function collect(chunk: Buffer) {
      text.add(chunk);
      if (text.size > MOST_HELD_BYTES) {
        body.off('data', collect).pause();
        resolve(false);
      } else if (giveWay()?.then(() => body.resume())) body.pause();
    });
  });
}

function sendRewritten(answer: Answer, original: HeaderMap, visit: Visit, bytes: Buffer, coding: Coding | undefined) {
  const headers = headersForNewBytes(original, visit, coding);
  headers['content-length'] = `${bytes.length}`;
  writeHead(visit, answer, headers);
  visit.response.end(bytes);
}

export async function sendText(answer: Answer, headers: HeaderMap, visit: Visit, job: TextJob, cache: TextCache) {
  if (Number(headers['content-length']) > MOST_HELD_BYTES) return relay(visit, answer, headers);
  const text = new HeldText(job);
  const isWhole = await hold(answer, text);
  const rewritten = isWhole && (await cache.rewrite(text, { mayStore: !isPrivate(answer) }));
  if (rewritten) {
    cache.known.remember(visit, answer, text);
    return sendRewritten(answer, headers, visit, rewritten, job.codingOut);
  }
  writeHead(visit, answer, headers);
  for (const chunk of text.chunks.splice(0)) visit.response.write(chunk);
  if (isWhole) visit.response.end();
  else relay(visit, answer, headers);
}

/** The backend has answered 304 to our own question, so the browser gets the 200 that it would have got. */
export function sendKnownText(unchanged: Answer, visit: Visit, known: KnownText): void {
  const { etag, 'content-type': type } = known.headers;
  const merged = Object.assign({}, known.headers, unchanged.headers, { etag, 'content-type': type });
  const answer = { ...unchanged, status: 200, reason: 'OK', headers: merged };
  const headers = headersForBrowser(answer, visit);
  if (!visit.isKept) addVary(headers, 'Accept');
  sendRewritten(answer, headers, visit, known.bytes, known.coding);
}
