// The directives that answer with no backend.
import { REDIRECT_STATUSES } from '../../../config/entities/site-answer';
import { liesUnder, normalisePath } from '../../../config/values/local-path';
import { hasPlaceholder, whyUnfilled } from './reading';
import { WHOLE_PATH } from './rewrites';
import { argumentsOf, optionsOf, type Directive } from './syntax';
import type { Handler, Visit } from './visit';

const MOST_BODY = 16_384;

const isStatus = (word = '') => /^[1-5]\d\d$/.test(word);

/** Closes the paths whose answer cannot be carried over, so that no other answer takes them. */
export function withoutAnswer(visit: Visit, line: Directive, why: string) {
  visit.reading.leaveOut(line, why);
  return visit.end({ respond: 404 });
}

export function redir(line: Directive, [written = '', code = '']: string[]): Handler {
  const status = code === 'permanent' ? 301 : REDIRECT_STATUSES.includes(Number(code)) ? Number(code) : 302;
  return (visit) => {
    if (code === '401') return visit.end({ respond: 401 });
    const target = visit.fill(written);
    const start = target.replace(WHOLE_PATH, '');
    const to = visit.isExact
      ? start.replace(/^\{(?:http\.request\.)?(?:orig_)?(?:uri|path|uri\.path)\}/, () => visit.path)
      : start;
    if (hasPlaceholder(to) || to === '') return withoutAnswer(visit, line, whyUnfilled(to));
    return visit.end({ redirect: { to, status, keep_path: start !== target } });
  };
}

export function respond(line: Directive, args: string[]): Handler {
  const isError = line.words[0] === 'error';
  const [first, second] = args;
  const given = second ?? (isStatus(first) ? first : undefined);
  const status = isStatus(given) ? Math.max(200, Number(given)) : isError || given ? 500 : 200;
  const written = isError ? '' : (argumentsOf(line, 'body')[0] ?? (first === given ? '' : first) ?? '');
  return (visit) => {
    const body = visit.fill(written.slice(0, MOST_BODY + 1));
    const isKept = !hasPlaceholder(body) && body.length <= MOST_BODY;
    if (!isKept) visit.reading.leaveOut(line, 'it is too long, or holds a placeholder', 'the text of respond');
    return visit.end({ respond: status, ...(body && isKept && { respond_body: body }) });
  };
}

/** The folder that the directive serves, or why there is none. */
export function rootFor(visit: Visit, written = visit.root ?? ''): { root: string; fault?: string } {
  const root = visit.fill(written);
  if (hasPlaceholder(root)) return { root, fault: whyUnfilled(root) };
  return { root, fault: root.startsWith('/') ? undefined : 'its root must be a whole path, such as /srv/www' };
}

export function fileServer(line: Directive, args: string[]): Handler {
  const [own] = argumentsOf(line, 'root');
  // A site never serves a name that begins with a dot.
  const hides = argumentsOf(line, 'hide').some((name) => !/^(\*?\/)?\.(?!well-known|\*|\/)[\w.*-]+$/.test(name));
  const isUnread = optionsOf(line, 'fs', 'pass_thru', 'status', 'import').length > 0;
  const lists = args.includes('browse') || optionsOf(line, 'browse').length > 0;
  return (visit) => {
    const { root, fault } = rootFor(visit, own);
    if (fault) return withoutAnswer(visit, line, fault);
    // Caddy also hides its own file.
    if (hides || liesUnder(line.file.name, normalisePath(root)))
      visit.doubt('its file_server hides files that a site would serve');
    if (isUnread) visit.doubt('its file_server has an option that a site lacks');
    if (lists) visit.reading.leaveOut(line, 'a site lists no folders', 'browse');
    return visit.end({ root, ...(visit.isSinglePage && { spa: true }) });
  };
}
