import { isUtf8 } from 'node:buffer';
import { compress, decode, type Coding } from '../../http/codings';
import { pathOf } from '../../http/paths';
import { rewriteCss } from '../../rewrite/css';
import { createAddressReplacer } from '../../rewrite/data';
import { MOST_HELD_BYTES } from '../../rewrite/limits';
import { rewriteScript, workerPrelude } from '../../rewrite/script';
import { createUrlMap, type Mount } from '../../rewrite/url-map';
import type { Visit } from '../visit';

/** Everything but the bytes that decides how a script or style sheet comes out. It is part of the cache's key. */
export interface TextJob {
  kind: 'script' | 'inline' | 'style';
  mount: Mount;
  /** The rewriter's version. */
  version: string;
  /** In `prefix` mode, where absolute backend URLs are to point. */
  origin?: string;
  /** For a style sheet, its own real path. */
  base?: string;
  prelude?: string;
  codingsIn: string[];
  codingOut?: Coding;
}

export function jobFor(
  kind: TextJob['kind'],
  { route: { mount, interceptor }, client, request, purpose }: Visit,
): TextJob {
  return {
    kind,
    mount,
    version: interceptor.version,
    origin: mount.seesPrefix ? client.origin : undefined,
    base: kind === 'style' ? pathOf(request.url ?? '') : undefined,
    prelude:
      kind === 'script' && purpose?.endsWith('worker')
        ? workerPrelude(interceptor.path, purpose === 'module-worker')
        : undefined,
    codingsIn: [],
  };
}

/** UTF-8 may hold letters that identifiers use. Any other charset is safe to read, and write back, as Latin-1. */
export function rewriteBytes(bytes: Buffer, { kind, mount, origin, base, prelude }: TextJob): Buffer {
  const encoding = kind !== 'style' && isUtf8(bytes) ? 'utf8' : 'latin1';
  const source = bytes.toString(encoding);
  const { toProxy } = createUrlMap(mount);
  const fill = origin ? { basePath: mount.prefix, text: createAddressReplacer(mount, origin) } : undefined;
  const rewritten =
    kind === 'style'
      ? rewriteCss(source, (url) => toProxy(url, base))
      : rewriteScript(source, { url: toProxy, fill, prelude, mayRunAlone: true });
  return rewritten === source ? bytes : Buffer.from(rewritten, encoding);
}

/** Gives nothing when the text, once decompressed, is too large to hold. */
export async function runTextJob(raw: Buffer, job: TextJob): Promise<Buffer | undefined> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of decode(raw, job.codingsIn)) {
    if ((size += chunk.length) > MOST_HELD_BYTES) return undefined;
    chunks.push(chunk);
  }
  return compress(rewriteBytes(Buffer.concat(chunks), job), job.codingOut);
}
