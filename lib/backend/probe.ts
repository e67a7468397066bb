/** The server's own small requests: health checks, icons, actions, webhooks and the doctor. */
import { Readable } from 'node:stream';
import { resolveAddress, type App } from '../config';
import { codingsOf, decode } from '../http/codings';
import { headerPairs, type HeaderMap } from '../http/headers';
import type { Identity } from '../http/identity';
import { fillInUser } from '../http/user-fields';
import { backendAt, basicAuthorization, Call, noAnswer, type Answer, type AnswerHeaders } from '.';
import type { LocalSocket, TlsTerms } from './address';

export interface ProbeOptions extends Partial<TlsTerms> {
  socket?: LocalSocket;
  method?: string;
  /** An empty value is left out. */
  headers?: Record<string, string>;
  body?: string;
  /** For the whole exchange, redirects and body included. */
  timeoutMs?: number;
  /** How much of the body to read. By default none is. */
  maxBytes?: number;
  /** How many redirects to follow. `headers` never go on to another origin. */
  redirects?: number;
}

export interface ProbeResult {
  /** Where the answer came from, after redirects. */
  url: URL;
  status: number;
  headers: AnswerHeaders;
  body: Buffer;
  /** The body was longer than `maxBytes`. */
  isCut: boolean;
  /** Until the head of the answer. */
  latencyMs: number;
}

export const tlsTermsOf = (app: App): TlsTerms => ({
  skipTlsVerify: app.proxy_skip_tls_verify,
  legacyTls: app.proxy_legacy_tls,
});

/** An app's TLS setting, and its `proxy_headers` if `url` is on the app's own origin. */
export function optionsForApp(app: App, url: URL, identity?: Identity): Pick<ProbeOptions, 'headers' | keyof TlsTerms> {
  const own = resolveAddress(app.url);
  const configured = headerPairs(app.proxy_headers).map(([name, value]) => [name, fillInUser(value, identity)]);
  const headers = own?.origin === url.origin ? [...basicAuthorization(own), ...configured] : [];
  return { headers: Object.fromEntries(headers) as Record<string, string>, ...tlsTermsOf(app) };
}

function headersFor(url: URL, { headers = {}, body, method = 'GET' }: ProbeOptions): HeaderMap {
  const all: HeaderMap = { host: url.host, 'user-agent': 'Mullion', accept: '*/*', connection: 'close' };
  for (const [name, value] of [...basicAuthorization(url), ...Object.entries(headers)])
    if (value) all[name.toLowerCase()] = value;
  if (body || (method !== 'GET' && method !== 'HEAD')) all['content-length'] = String(Buffer.byteLength(body ?? ''));
  return all;
}

async function readUpTo(answer: Answer, maxBytes: number): Promise<Pick<ProbeResult, 'body' | 'isCut'>> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of maxBytes > 0 ? decode(answer.body, codingsOf(answer) ?? []) : []) {
    chunks.push(chunk);
    if ((size += chunk.length) > maxBytes) break;
  }
  return { body: Buffer.concat(chunks, Math.min(size, maxBytes)), isCut: size > maxBytes };
}

/** Rejects with a coded error, so `causeOf` and `explainFailure` can name the cause. */
export async function probe(url: URL, options: ProbeOptions = {}): Promise<ProbeResult> {
  const { method = 'GET', timeoutMs = 5000, skipTlsVerify = false, maxBytes = 0, redirects = 0 } = options;
  const startedAt = performance.now();
  const { legacyTls, tlsFiles, socket } = options;
  const backend = backendAt(url, { timeoutMs, skipTlsVerify, legacyTls, tlsFiles, socket });
  const body = options.body ? Readable.from([Buffer.from(options.body)]) : undefined;
  const call = new Call(backend, { method, path: url.pathname + url.search, headers: headersFor(url, options), body });
  const deadline = setTimeout(() => call.cancel(noAnswer()), timeoutMs);

  try {
    const answer = await call.answer;
    const { status, headers } = answer;
    const latencyMs = Math.round(performance.now() - startedAt);
    const next =
      redirects > 0 && status >= 300 && status < 400 && headers.location && URL.parse(headers.location, url.href);
    if (!next || !/^https?:$/.test(next.protocol))
      return { url, status, headers, latencyMs, ...(await readUpTo(answer, maxBytes)) };

    const carried = next.origin === url.origin ? options.headers : undefined;
    return await probe(next, {
      ...options,
      headers: carried,
      redirects: redirects - 1,
      timeoutMs: timeoutMs - latencyMs,
    });
  } finally {
    clearTimeout(deadline);
    call.cancel();
  }
}
