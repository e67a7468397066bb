import type { Changes } from '../../../config/validate';
import type { Answer, Shift } from './answer';

/** A folder of a site's paths, by its stem, or one path alone. */
export interface Spot {
  path: string;
  exact?: true;
}

/** What goes in front of the rest, once Mullion has taken the spot's path off. Undefined where no such start exists. */
function startAfter({ from, to }: Shift, { path, exact }: Spot): string | undefined {
  const whole = exact ? path : `${path}/`;
  const shifted = `/${to}${whole.slice(from.length)}`.replace(/\/+/g, '/');
  return whole.startsWith(from) && shifted.endsWith('/') ? shifted.slice(0, -1) : undefined;
}

/** The keys that give this answer at this spot. Undefined if there are none. */
export function keysOf(answer: Answer, spot: Spot): Changes | undefined {
  const shift = 'shift' in answer ? answer.shift : undefined;
  const start = shift ? startAfter(shift, spot) : '';
  const strips = shift && spot.path !== '' ? { strip_path: true } : {};
  if (start === undefined) return undefined;

  switch (answer.kind) {
    case 'proxy':
      if (start && answer.servers.some((server) => server.startsWith('unix:'))) return undefined;
      return { backend_url: answer.servers.map((server) => server + start), balance: answer.balance, ...strips };
    case 'scripts':
      return { backend_url: answer.servers, root: answer.root + start, fastcgi: { scripts: ['.php'] }, ...strips };
    case 'folder':
      return { root: answer.root + start, spa: answer.spa, ...strips };
    case 'respond':
      return { respond: answer.status, respond_body: answer.body };
    case 'nothing':
      return { respond: 404 };
    case 'redirect': {
      const { status, to, from } = answer;
      if (from === undefined) return { redirect: { to, status, keep_path: false } };
      if (from.length < 2) return { redirect: { to, status, keep_path: true } };
      const whole = spot.exact ? spot.path : `${spot.path}/`;
      if (!whole.startsWith(from)) return undefined;
      return { redirect: { to: to + whole.slice(from.length), status, keep_path: true }, strip_path: true };
    }
    default:
      return undefined;
  }
}
