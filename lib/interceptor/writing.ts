import { HtmlRewriter } from '../rewrite/html';
import type { Context } from './context';
import { wrapMethod } from './patch';

/** A tag or a script may be written in pieces, so each document has a rewriter that holds back what is unfinished. */
export function installWriting({ writing }: Context): void {
  const { write } = Document.prototype;
  const unfinished = new WeakMap<Document, HtmlRewriter>();

  function flush(page: Document): void {
    const rest = unfinished.get(page)?.end().join('');
    unfinished.delete(page);
    if (rest) write.call(page, rest);
  }

  function writeTo(page: Document, text: string): void {
    const known = unfinished.get(page);
    const rewriter = known ?? new HtmlRewriter<never>({ ...writing, inlineScript: writing.script });
    // The page's own markup goes on where the script ends. Microtasks run just before that.
    if (!known && page.currentScript) queueMicrotask(() => flush(page));
    // A script that this runs writes ahead of what is held.
    unfinished.delete(page);
    try {
      write.call(page, rewriter.write(text).join(''));
    } finally {
      flush(page);
      unfinished.set(page, rewriter);
    }
  }

  wrapMethod<Document>(Document.prototype, 'write', (_, parts, page) => writeTo(page, parts.map(String).join('')));
  wrapMethod<Document>(Document.prototype, 'writeln', (_, parts, page) =>
    writeTo(page, `${parts.map(String).join('')}\n`),
  );
  wrapMethod<Document>(Document.prototype, 'close', (call, _, page) => (page.currentScript || flush(page), call()));
  wrapMethod<Document>(
    Document.prototype,
    'open',
    (call, args, page) => (page.currentScript || unfinished.delete(page), call(...args)),
  );
}
