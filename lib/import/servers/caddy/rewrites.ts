// `handle_path`, `uri`, `rewrite` and `try_files`. A site can take a path's start off, and put a folder in front.
import { hasPlaceholder } from './reading';
import type { Directive } from './syntax';
import type { Handler, Visit } from './visit';

export const WHOLE_PATH =
  /\{(?:http\.request\.)?(?:uri|path|uri\.path)\}(?:\?\{(?:http\.request\.uri\.)?query\}|\{\?query\})?$/;

const REWRITTEN = 'it rewrites paths in a way that a site cannot';

/** `isWholeName` if a slash is known to follow the prefix. */
export function stripPrefix(written: string, isWholeName: boolean): Handler {
  const prefix = `/${written}`.replace(/^\/\//, '/').replace(/\/$/, '');
  if (/[*%{]/.test(prefix)) return (visit) => visit.doubt(REWRITTEN);
  return (visit) => {
    const { terms } = visit;
    visit.mark({ path: `${prefix}/`, isPrefix: true }, false);
    if (!visit.path.toLowerCase().startsWith(prefix.toLowerCase())) return;
    const more = Math.max(0, prefix.length - terms.prepends.length);
    terms.strips = visit.probe.path.slice(0, terms.strips.length + more);
    terms.prepends = terms.prepends.slice(prefix.length);
    visit.isStrippedLoosely = !isWholeName;
  };
}

export function uri(_: Directive, [operation, prefix = '']: string[]): Handler {
  if (operation === 'strip_prefix') return stripPrefix(prefix, prefix.endsWith('/'));
  return (visit) => visit.doubt(REWRITTEN);
}

const asksForFile = ({ asked }: Visit) => asked.some(({ about }) => about === 'file');

export function rewrite(line: Directive, [written = '']: string[]): Handler {
  return (visit) => {
    const to = visit.fill(written);
    const folder = to.replace(WHOLE_PATH, '');
    if (folder !== to && /^(\/[\w.~-]+)*\/?$/.test(folder))
      visit.terms.prepends = folder.replace(/\/$/, '') + visit.terms.prepends;
    else if (asksForFile(visit) && /^\/(index\.\w+)?$|file(_match)?\.relative/.test(to))
      visit.isSinglePage ||= /^\/(index\.html)?$/.test(to);
    else if (to === visit.path) return;
    else if (!visit.isExact || !/^\/(?!\/)/.test(to) || hasPlaceholder(to) || to.startsWith(`${visit.path}?`))
      visit.doubt(REWRITTEN);
    else {
      visit.reading.leaveOut(line, 'a site cannot rewrite one path to another, so it redirects there');
      return visit.end({ redirect: { to: visit.terms.strips + to, status: 307, keep_path: false } });
    }
  };
}

export function tryFiles(line: Directive, files: string[]): Handler {
  const others = files.filter(
    (file) => !/^\{(path|uri)\}(\/|\/index\.\w+)?$|^=404$|^\/?index\.(php|html)\b|^\/$/.test(file),
  );
  return (visit) => {
    if (!files.some((file) => WHOLE_PATH.test(file))) return visit.doubt(REWRITTEN);
    if (others.length > 0) visit.reading.leaveOut(line, 'a folder tries only the file itself and an index');
    visit.isSinglePage = /^\/?index\.html$|^\/$/.test(files.at(-1) ?? '');
  };
}
