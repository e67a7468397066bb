/** Pages and data, which are rewritten as they flow. */
import type { Writable } from 'node:stream';
import type { Answer } from '../../backend';
import { takingTurns } from '../../basics/turns';
import { decode, encodingInto, type Coding } from '../../http/codings';
import type { HeaderMap } from '../../http/headers';
import { isPageRequest } from '../../http/paths';
import { writeHead } from '../../pipeline/relay';
import { createAddressReplacer, DataRewriter, fillBasePaths } from '../../rewrite/data';
import { mapStyleSheetLinks } from '../../rewrite/xml';
import { urlMapperFor } from '../response-headers';
import type { Visit } from '../visit';
import { isListing, mapListedAddresses } from './webdav';

/** Latin-1 text, one character a byte. A long inline script comes later, from a worker. */
type Piece = string | Promise<string>;

export interface StreamRewriter {
  write(chunk: Buffer): Piece[];
  end(): Piece[];
}

interface Plan {
  rewriter: StreamRewriter;
  codingsIn: string[];
  codingOut: Coding | undefined;
}

export function createDataRewriter(answer: Answer, visit: Visit): StreamRewriter {
  const { mount } = visit.route;
  const replace = isListing(answer, visit)
    ? (xml: string) => mapListedAddresses(xml, urlMapperFor(visit))
    : createAddressReplacer(mount, visit.client.origin);
  const fill = mount.seesPrefix ? (text: string) => fillBasePaths(replace(text), mount.prefix) : replace;
  const data = new DataRewriter(
    isPageRequest(visit.request) ? (text) => mapStyleSheetLinks(fill(text), urlMapperFor(visit)) : fill,
  );
  return { write: (chunk) => data.write(chunk.toString('latin1')), end: () => data.end() };
}

function drainedOrClosed(output: Writable): Promise<void> {
  return new Promise((resolve) => {
    const settle = () => (output.off('drain', settle).off('close', settle), resolve());
    output.on('drain', settle).on('close', settle);
  });
}

export async function sendStreamed(answer: Answer, headers: HeaderMap, visit: Visit, plan: Plan): Promise<void> {
  const { response } = visit;
  const { rewriter, codingsIn, codingOut } = plan;

  if (Buffer.isBuffer(answer.body) && codingsIn.length === 0 && !codingOut) {
    let text = '';
    for (const piece of [...rewriter.write(answer.body), ...rewriter.end()])
      text += typeof piece === 'string' ? piece : await piece;
    headers['content-length'] = `${text.length}`;
    writeHead(visit, answer, headers);
    return void response.end(text, 'latin1');
  }

  writeHead(visit, answer, headers);
  const output: Writable = codingOut ? encodingInto(response, codingOut) : response;
  async function send(pieces: Piece[]): Promise<void> {
    for (const piece of pieces) {
      const text = typeof piece === 'string' ? piece : await piece;
      if (text && !output.destroyed && !output.write(text, 'latin1')) await drainedOrClosed(output);
    }
  }
  const giveWay = takingTurns();
  for await (const chunk of decode(answer.body, codingsIn)) {
    await send(rewriter.write(chunk));
    if (output.destroyed) return;
    await giveWay();
  }
  await send(rewriter.end());
  output.end();
}
