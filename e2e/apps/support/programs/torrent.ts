import { createHash } from 'node:crypto';
import { freePort } from '../../../support/ports';
import type { Host } from '.';

const PIECE_BYTES = 2 ** 18;
const PIECES = 2048;

export const TORRENT_BYTES = PIECE_BYTES * PIECES;

/** Serves any range of a file of zeros, at up to about 1 MB/s a connection. */
const WEB_SEED = `
import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
createServer(async ({ headers }, response) => {
  const [from = 0, to = ${TORRENT_BYTES - 1}] = headers.range?.match(/\\d+/g)?.map(Number) ?? [];
  let left = to - from + 1;
  response.writeHead(206, { 'content-length': left, 'content-range': \`bytes \${from}-\${to}/${TORRENT_BYTES}\` });
  for (; left > 0 && !response.destroyed; left -= 65536) {
    await sleep(60);
    response.write(Buffer.alloc(Math.min(left, 65536)));
  }
  response.end();
}).listen(process.argv[2], '127.0.0.1');
`;

/** Gives a torrent file that really downloads, for some minutes, from a web seed on loopback. */
export async function offerTorrent({ write, serve, answers }: Host, name: string): Promise<Buffer<ArrayBuffer>> {
  const port = await freePort();
  const seed = `http://127.0.0.1:${port}/${name}`;
  write({ 'web-seed.mjs': WEB_SEED });
  serve(process.execPath, ['web-seed.mjs', `${port}`]);
  await answers(seed);
  const hashes = Buffer.alloc(20 * PIECES, createHash('sha1').update(Buffer.alloc(PIECE_BYTES)).digest());
  const info = `d6:lengthi${TORRENT_BYTES}e4:name${name.length}:${name}12:piece lengthi${PIECE_BYTES}e`;
  const [head, tail] = [`d4:info${info}6:pieces${hashes.length}:`, `e8:url-listl${seed.length}:${seed}ee`];
  return Buffer.concat([Buffer.from(head), hashes, Buffer.from(tail)]);
}
