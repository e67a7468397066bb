export type Environment = Record<string, string | undefined>;

/** A bare `$` is text, since bcrypt hashes hold it. */
export const REFERENCE = /\$\{([A-Za-z_]\w*)\}/g;

/** These name the signed-in user, and are filled in for each request. */
const USER_FIELDS = new Set(['user', 'role', 'email', 'display_name', 'groups']);

/** The environment variables that a text refers to. */
export function variablesIn(text: string): string[] {
  return [...text.matchAll(REFERENCE)].map(([, name = '']) => name).filter((name) => !USER_FIELDS.has(name));
}

/** Fills in `${VAR}`, with nothing where it is not set. Leaves the `${user}` family alone. */
export function expandEnv(text: string, env: Environment = process.env): string {
  return text.replace(REFERENCE, (reference, name: string) => {
    if (USER_FIELDS.has(name)) return reference;
    return Object.hasOwn(env, name) ? (env[name] ?? '') : '';
  });
}
