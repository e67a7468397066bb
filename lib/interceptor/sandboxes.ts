/** A frame that the app sandboxes has no origin, so browsers send no cookies for its files. They carry a key instead. */
import { takesOriginAway } from '../rewrite/attributes';
import { FRAME_KEY_PATH, KEYED_FOLDER } from '../rewrite/protocol';
import { createUrlMap } from '../rewrite/url-map';
import { rawAttribute, setRawAttribute } from './attributes';
import { copyOf, isPage, originalOf, readNow } from './blobs';
import { convertHtml, type Context } from './context';
import { nativeGetter, prototypeOf } from './patch';

let key: string | undefined;

/** Gives the rewriting of a whole page for such a frame, unless the app is open to it anyway. */
function keyedRewriting({ mount, origin, path, writing }: Context): ((html: string) => string) | undefined {
  key ??= /^[\w-]*$/.exec(readNow(origin + mount.prefix + FRAME_KEY_PATH))?.[0] ?? '';
  if (!key) return undefined;
  const { toProxy } = createUrlMap({ ...mount, key }, { origin, keepAbsolute: true });
  const url = (address: string) => toProxy(writing.url(address), baseOf(document));
  const rewrite = (html: string): string =>
    convertHtml(html, { url, script: writing.script, document: rewrite }, toProxy(origin + path));
  return rewrite;
}

const baseOf = nativeGetter<string>(prototypeOf('Node'), 'baseURI');

/** Runs before the frame has begun to load, in whichever order its attributes were set. */
export function giveKeyTo(frame: Element, context: Context): void {
  if (context.mount.key || !takesOriginAway(rawAttribute(frame, 'sandbox'))) return;
  const [html, address] = [rawAttribute(frame, 'srcdoc'), rawAttribute(frame, 'src') ?? ''];
  const blob = String(originalOf(address));
  if (html === null && !isPage(blob)) return;
  const rewrite = html?.includes(KEYED_FOLDER) ? undefined : keyedRewriting(context);
  if (!rewrite) return;
  const original = html !== null && context.reading.document(html);
  const [name, value] =
    original === false
      ? ['src', copyOf(blob, 'keyed', 'text/html', rewrite)]
      : ['srcdoc', context.remember(original, rewrite(original))];
  if (value !== rawAttribute(frame, name) && (name === 'src' || value.includes(KEYED_FOLDER)))
    setRawAttribute(frame, name, value);
}
