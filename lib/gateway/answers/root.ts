// What a site's root has for a request: a file, a script to run, or nothing. Loaded on first use.
import { finished } from 'node:stream';
import type { Answer } from '../../backend';
import { FastCgiCall } from '../../backend/fastcgi/call';
import type { AnswerFields } from '../../config/entities/site-answer';
import { isFastCgi } from '../../config/values/backend-address';
import { toBytes } from '../../config/values/size';
import { hasBody, type HeaderMap } from '../../http/headers';
import type { Notice } from '../../http/notice';
import { isPageRequest, pathOf } from '../../http/paths';
import type { Logger } from '../../log';
import { tooLarge } from '../../pipeline/body-limit';
import { restoreTags } from '../../pipeline/compression';
import type { Passage } from '../../pipeline/door';
import { paramsFor } from './cgi-params';
import { answerWithFile } from './file';
import { fixedAnswer, redirectTo } from './fixed';
import { Folder, segmentsOf, type Bounds, type Entry } from './folder';
import { Scripts, type Script } from './scripts';
import { spool } from './spool';

const MOST_SPOOLED = toBytes('1GB');
const LONGEST_COMPLAINT = 2000;
const INDEX = /\/index\.(?:html|php|cgi)$/;

const NO_FOLDER = { status: 502, title: 'This site cannot be served', cause: 'Its folder cannot be read.' };

/** In the order of nginx's usual `try_files`: what the path names, a folder's index, and then the site's one page. */
async function locate(
  { request, target, path }: Passage,
  folder: Folder,
  scripts: Scripts | undefined,
  spa = false,
): Promise<Entry | Script | 'needs a slash' | undefined> {
  const segments = segmentsOf(pathOf(target));
  if (!segments) return undefined;
  const script = await scripts?.along(segments);
  if (script) return script;

  const entry = await folder.find(segments);
  if (entry?.stats.isFile()) return scripts?.isSecret(entry) ? undefined : entry;
  const index = entry && ((await scripts?.indexOf(segments)) ?? (await folder.findFile([...segments, 'index.html'])));
  if (index) return path.endsWith('/') ? index : 'needs a slash';

  if (segments.some((name) => scripts?.isNamedAsOne(name))) return undefined;
  // A missing script or picture must not get a page in its place.
  const mayBePage = spa && (isPageRequest(request) || !segments.at(-1)?.includes('.'));
  return (mayBePage ? await folder.findFile(['index.html']) : undefined) ?? scripts?.indexOf([]);
}

function send(entry: Entry, { request }: Passage): Promise<Answer> {
  const asked = { ...request.headers };
  restoreTags(asked as HeaderMap);
  return answerWithFile(entry, request.method ?? 'GET', asked);
}

/** Readies the passage for the FastCGI server, or gives the refusal. */
async function prepareRun(script: Script, passage: Passage, { root = '', fastcgi }: AnswerFields, log: Logger) {
  const { request, destination } = passage;
  // A script switches to no other protocol, and Node does not watch an upgrade's socket for a client that leaves.
  if (passage.upgradeHead) finished(request.socket.resume(), { writable: false }, () => request.socket.destroy());
  const mostBytes = destination.maxBody ?? MOST_SPOOLED;
  const body = request.headers['transfer-encoding']
    ? await spool(passage, mostBytes)
    : { bytes: Number(request.headers['content-length'] ?? 0), read: () => request };
  if (!body) return tooLarge(mostBytes);

  const run = { script, root: fastcgi?.root ?? root, bodyBytes: body.bytes, own: fastcgi?.params ?? {} };
  passage.call = (backend, question) =>
    new FastCgiCall(backend, {
      params: paramsFor(passage, question, run),
      readBody: hasBody(request.headers) ? body.read : undefined,
      onComplaint: (text) =>
        log.warn({ site: destination.key, detail: text.slice(0, LONGEST_COMPLAINT).trim() }, 'A script complained'),
    });
  return undefined;
}

/** The paths that would lead straight to it: its own, that of a link's target, and for an index, its folder's. */
function pathsTo(found: Entry | Script, { root }: Folder, { target }: Passage): string[] {
  const rest = 'rest' in found ? found.rest.map((name) => `/${name}`).join('') : '';
  const isNamed = `/${segmentsOf(pathOf(target))?.join('/')}` === found.name + rest;
  const names = [found.name, found.file.slice(root === '/' ? 0 : root.length)].flatMap((name) => [
    name,
    name + rest,
    // To most apps, `/index.php/admin` is `/admin`.
    ...(isNamed && INDEX.test(name) ? [name.replace(INDEX, '') + (rest || '/')] : []),
  ]);
  return [...new Set(names)].map((name) => encodeURI(name).replace(/[?#]/g, encodeURIComponent));
}

interface Finding {
  /** Their rules hold for it too. */
  paths: string[];
  /** Gives nothing for a script, which the pipeline then has run. */
  answer(): Answer | Notice | Promise<Answer | Notice | undefined>;
}

export async function searchRoot(
  passage: Passage,
  answer: AnswerFields,
  bounds: Bounds,
  log: Logger,
): Promise<Finding> {
  const folder = await Folder.open(answer.root ?? '', bounds);
  if (typeof folder === 'string') return { paths: [], answer: () => NO_FOLDER };
  const scripts = answer.backend_url.some(isFastCgi) ? new Scripts(folder, answer.fastcgi?.scripts) : undefined;
  const found = await locate(passage, folder, scripts, answer.spa);
  if (!found) return { paths: [], answer: () => fixedAnswer(404) };
  if (found === 'needs a slash') {
    const { path, request } = passage;
    return { paths: [], answer: () => redirectTo(308, `${path}/${request.url?.slice(path.length)}`) };
  }
  return {
    paths: pathsTo(found, folder, passage),
    answer: () => ('rest' in found ? prepareRun(found, passage, answer, log) : send(found, passage)),
  };
}
