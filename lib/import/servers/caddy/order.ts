// Caddy runs directives in an order of its own: https://caddyserver.com/docs/caddyfile/directives#directive-order
import type { Matcher } from './matchers';
import type { Reading } from './reading';
import type { Directive } from './syntax';

const STANDARD =
  `tracing map vars fs root log_append skip_log log_skip log_name header request_body redir method rewrite uri
  try_files basicauth basic_auth forward_auth request_header encode push intercept templates invoke handle handle_path route
  abort error respond metrics reverse_proxy php_fastcgi file_server acme_server`.split(/\s+/);

/** After the `order` lines of the global options. */
export function orderFrom(changes: Directive[]): string[] {
  return changes.slice(0, 100).reduce((order, { words: [, name = '', where, other = ''] }) => {
    const rest = order.filter((each) => each !== name);
    const beside = rest.indexOf(other);
    const at = where === 'last' ? rest.length : beside < 0 ? 0 : beside + Number(where === 'after');
    return rest.toSpliced(at, 0, name);
  }, STANDARD);
}

interface Sortable {
  name: string;
  matcher?: Matcher;
}

/** Caddy 2.6 counts a path's final `*` towards its length. Later versions do not. */
function goesBefore({ matcher: a }: Sortable, { matcher: b }: Sortable, isOld: boolean): boolean {
  if (!a?.path || !b?.path) return a !== undefined && b === undefined;
  const [first = '', second = ''] = [a.path, b.path].map((path) => (isOld ? path : path.replace(/\*$/, '')));
  if (first.length !== second.length) return first.length > second.length;
  return !isOld && (first === second ? a.path.length < b.path.length : first < second);
}

/** One that has no place in the order goes first, where a guard does the most. */
export function sorted<Step extends Sortable>(
  steps: Step[],
  order: string[],
  isOld: boolean,
  reading: Reading,
): Step[] {
  const result = steps.toSorted((a, b) => order.indexOf(a.name) - order.indexOf(b.name));
  // Not every two matchers can be compared, so the method decides the result: like Caddy, move each up while it may.
  for (const [index, step] of result.entries()) {
    let at = index;
    for (
      let above = result[at - 1];
      above?.name === step.name && goesBefore(step, above, isOld);
      above = result[--at - 1]
    )
      result[at] = above;
    result[at] = step;
    reading.spend(index - at);
  }
  return result;
}
