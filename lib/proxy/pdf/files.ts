import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { packageRoot } from '../../basics/package-root';
import { compress, preferredCoding } from '../../http/codings';
import type { Exchange } from '../../http/exchange';
import { sendNotice } from '../../http/notice';
import { PDF_FOLDER, pdfPolicy } from '../../rewrite/pdf-page';

const TYPES: Record<string, string> = {
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
  '': 'text/plain; charset=utf-8',
};

/** No folder has a dot in its name, so this cannot climb. */
const FILE_NAME = /^(?:\w+\/)*[\w-]+(?:\.\w+)?$/;

const NO_SUCH_FILE = { status: 404, title: 'Not found', cause: 'The PDF viewer has no such file.' };

/** Answers for the viewer's files in `dist/pdf`. They are seldom wanted, so none is kept in memory. */
export async function serveViewerFile(exchange: Exchange, path: string): Promise<void> {
  const { request, response } = exchange;
  const name = path.slice(PDF_FOLDER.length);
  const bytes = FILE_NAME.test(name) && (await readFile(join(packageRoot, 'dist/pdf', name)).catch(() => undefined));
  if (!bytes) return sendNotice(exchange, NO_SUCH_FILE);

  const etag = `W/"${createHash('sha256').update(bytes).digest('base64url')}"`;
  const caching = { etag, 'cache-control': 'private, no-cache', vary: 'Accept-Encoding' };
  if (request.headers['if-none-match'] === etag) return void response.writeHead(304, caching).end();

  const coding = preferredCoding(request);
  const body = await compress(bytes, coding);
  response.writeHead(200, {
    ...caching,
    'content-type': TYPES[extname(name)] ?? 'application/octet-stream',
    'content-length': body.length,
    // A worker goes by the policy of its own script.
    'content-security-policy': pdfPolicy(),
    ...(coding && { 'content-encoding': coding }),
  });
  response.end(body);
}
