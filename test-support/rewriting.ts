import fc from 'fast-check';
import { createUrlMap, type Mount } from '../lib/rewrite/url-map';

export const P = '/proxy/a';
export const ORIGIN = 'http://dash.test:8080';
export const mount: Mount = { prefix: P, hosts: ['nas:8989'], paths: [], seesPrefix: false };
export const { toProxy, fromProxy } = createUrlMap(mount, { origin: ORIGIN });

export const cuts = fc.array(fc.oneof(fc.integer({ min: 1, max: 12 }), fc.integer({ min: 1, max: 200 })), {
  minLength: 1,
});

export function inChunks(rewriter: { write(chunk: string): string[]; end(): string[] }, text: string, sizes: number[]) {
  const pieces = [];
  for (let at = 0, turn = 0; at < text.length; turn++) {
    pieces.push(...rewriter.write(text.slice(at, (at += sizes[turn % sizes.length] ?? 1))));
  }
  return [...pieces, ...rewriter.end()].join('');
}
