import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { LRUCache } from 'lru-cache';
import { packageRoot } from '../basics/package-root';
import { compress, preferredCoding, type Coding } from '../http/codings';
import type { Exchange } from '../http/exchange';
import { PDF_FOLDER } from '../rewrite/pdf-page';
import { INERT_WORKER_PATH, KEYED_FOLDER, OWN_FOLDER } from '../rewrite/protocol';
import type { Mount } from '../rewrite/url-map';
import { serveViewerFile } from './pdf/files';

export interface Interceptor {
  /** Differs for each build of any bundle and for each mount, so it also serves as the version of whatever is rewritten for them. */
  version: string;
  path: string;
  source: () => string;
}

const shortHash = (text: string): string => createHash('sha256').update(text).digest('base64url').slice(0, 12);

let bundle: { code: string; hash: string } | undefined;

/** The server, the worker and the interceptor all rewrite. Each names its chunks by their hashes, so this covers those too. */
export function hashOfBundles(folder: string): string {
  const hash = createHash('sha256');
  for (const name of readdirSync(folder).sort())
    if (name.endsWith('.js')) hash.update(readFileSync(join(folder, name)));
  return hash.digest('hex');
}

function loadBundle() {
  const folder = join(packageRoot, 'dist');
  return { code: readFileSync(join(folder, 'interceptor.js'), 'utf8'), hash: hashOfBundles(folder) };
}

export function interceptorFor(mount: Mount, mayNotify: boolean): Interceptor {
  const { code, hash } = (bundle ??= loadBundle());
  const version = shortHash(hash + JSON.stringify([mount, mayNotify]));
  const path = `${mount.prefix}${mount.key ? KEYED_FOLDER + mount.key : ''}${OWN_FOLDER}${version}.js`;
  const settings = JSON.stringify({ mount, path, mayNotify });
  return { version, path, source: () => `(function mullionBoot(mullionSettings){${code}\n})(${settings});` };
}

const recent = new LRUCache<string, Promise<Buffer>>({ max: 16, ttl: 10 * 60_000, ttlAutopurge: true });

function packed({ version, source }: Interceptor, coding: Coding | undefined): Promise<Buffer> {
  const key = `${version} ${coding}`;
  const bytes = recent.get(key) ?? compress(Buffer.from(source()), coding);
  recent.set(key, bytes);
  return bytes;
}

/** Answers for `/.mullion/` inside a prefix. A page cached before an upgrade asks by an older name, and is served too. */
export async function serveOwnFile(exchange: Exchange, interceptor: Interceptor, path: string) {
  if (path.startsWith(PDF_FOLDER)) return serveViewerFile(exchange, path);
  const { request, response } = exchange;
  const coding = preferredCoding(request);
  const body = await (path === INERT_WORKER_PATH ? compress(Buffer.alloc(0), coding) : packed(interceptor, coding));
  response.writeHead(200, {
    'content-type': 'text/javascript; charset=utf-8',
    'content-length': body.length,
    'cache-control': request.url === interceptor.path ? 'private, max-age=31536000, immutable' : 'no-cache',
    vary: 'Accept-Encoding',
    ...(coding && { 'content-encoding': coding }),
  });
  response.end(body);
}
