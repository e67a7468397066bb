// What each directive that holds no others does to a request.
import { toBytes } from '../../../config/values/size';
import { fileServer, redir, respond, withoutAnswer } from './answers';
import { isForwardAuth, phpFastCgi, reverseProxy } from './backends';
import { identityHeaders, requestHeader, responseHeader } from './headers';
import { whyUnfilled, hasPlaceholder, type Reading } from './reading';
import { rewrite, tryFiles, uri } from './rewrites';
import { allIn, argumentsOf, nameOf, type Directive } from './syntax';
import type { Handler } from './visit';

/** `args` are the words after the name and the matcher. */
type Reader = (line: Directive, args: string[], reading: Reading) => Handler;

/** Mullion does these its own way, or they are read with the site's addresses. */
const SILENT = /^(encode|log|log_\w+|skip_log|tls|bind|crowdsec)$/;
/** Losing one of these lets nobody in who was kept out. */
const HARMLESS = /^(tracing|push|map|vars|handle_errors|cache|replace|minify|acme_server|rate_limit|cors)$/;

const WHY_UNREAD = new Map([
  ['import', 'no such snippet or file is among those given'],
  ['proxy', 'it is a directive of Caddy 1, and only Caddy 2 is read'],
  ['rate_limit', 'it is carried over only with one zone that counts all requests of each client'],
]);

/** What these do never decides who gets an answer. */
export const ONLY_TUNES = /^(header|request_body)$/;

function signIn(line: Directive, _: string[], reading: Reading): Handler {
  reading.leaveOut(line, "Mullion's sign-in takes its place, so its users need accounts here");
  const copied = allIn(line.block).flatMap(({ words }) => (words[0] === 'request_header' ? words.slice(1, 2) : []));
  const written = { ...line, words: ['copy_headers', ...copied], block: undefined };
  const headers = identityHeaders({ ...line, block: [...(line.block ?? []), written] }, reading);
  return (visit) => {
    visit.terms.needsSignIn = true;
    visit.setHeaders('proxyHeaders', headers);
  };
}

function header(line: Directive, args: string[], reading: Reading): Handler {
  const changes = [
    responseHeader({ ...line, block: undefined }, args, reading),
    ...(line.block ?? []).map((each) => responseHeader(each, each.words, reading)),
  ];
  return (visit) => changes.forEach((change) => change(visit));
}

/** To Caddy a kilobyte is 1,000 bytes, and `KiB` 1,024. */
function requestBody(line: Directive, _: string[], reading: Reading): Handler {
  const [size = ''] = argumentsOf(line, 'max_size');
  const [, count, unit = '', isBinary] = /^(\d+(?:\.\d+)?) ?([kmgt]?)(i?)b?$/i.exec(size) ?? [];
  const bytes = Math.floor(Number(count) * (isBinary ? 1024 : 1000) ** ' kmgt'.indexOf(unit.toLowerCase() || ' '));
  if (!count) reading.leaveOut(line, hasPlaceholder(size) ? whyUnfilled(size) : 'only its max_size is read');
  return ({ terms }) => {
    if (bytes > 0 && !(toBytes(terms.maxBody ?? '') < bytes))
      terms.maxBody = isBinary ? `${count}${unit.toUpperCase()}B` : `${bytes}`;
  };
}

const READERS = new Map<string, Reader>(
  Object.entries({
    ...{ header, redir, respond, rewrite, uri },
    ...{
      error: respond,
      try_files: tryFiles,
      file_server: fileServer,
      php_fastcgi: phpFastCgi,
      request_body: requestBody,
    },
    ...{
      basic_auth: signIn,
      basicauth: signIn,
      forward_auth: signIn,
      authorize: signIn,
      jwtauth: signIn,
      tailscale_auth: signIn,
    },
    request_header: (line, args, reading) => requestHeader(line, args, reading),
    reverse_proxy: (line, args, reading) => (isForwardAuth(line) ? signIn : reverseProxy)(line, args, reading),
    root: (_, args) => (visit) => void (visit.root = args[0]),
    abort: () => (visit) => visit.end({ respond: 403 }),
    metrics: (line) => (visit) => withoutAnswer(visit, line, "those are Caddy's own"),
  } satisfies Record<string, Reader>),
);

export const isDirective = (name: string): boolean => READERS.has(name) || SILENT.test(name) || HARMLESS.test(name);

/** Reads on from "Disabled, since". */
export function doubtAbout(line: Directive): string {
  const [name = ''] = line.words;
  if (name === 'import') return `the import in line ${line.line} was not found, and may limit access`;
  return hasPlaceholder(name)
    ? `${whyUnfilled(name)}, and may stand for a guard`
    : `${nameOf(line)} in line ${line.line} may limit access`;
}

/** Undefined for one that makes no difference here. */
export function handlerFor(line: Directive, args: string[], reading: Reading): Handler | undefined {
  const [name = ''] = line.words;
  const read = READERS.get(name);
  if (read) return read(line, args, reading);
  if (SILENT.test(name)) return undefined;
  reading.leaveOut(line, WHY_UNREAD.get(name) ?? 'a site has no equal of it');
  return HARMLESS.test(name) ? undefined : (visit) => visit.doubt(doubtAbout(line));
}
