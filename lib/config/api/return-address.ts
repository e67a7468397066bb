export const MAX_RETURN_LENGTH = 2000;

const HERE = 'http://here.invalid';

/** The path, query and hash to go to after signing in. Undefined for anything that could lead to another site. */
export function returnAddress(wanted: unknown, longest = MAX_RETURN_LENGTH): string | undefined {
  if (typeof wanted !== 'string' || !wanted.startsWith('/') || !URL.canParse(wanted, HERE)) return;
  const url = new URL(wanted, HERE);
  const path = url.pathname + url.search + url.hash;
  // `/.//host` is a path of ours, but names a host once its dot is resolved.
  if (url.origin === HERE && !path.startsWith('//') && path.length <= longest) return path;
}
