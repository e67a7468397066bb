import { text } from './fields';

const MAX_LENGTH = 100;

export const BASE_PATH_RULE = `must be a path such as /mullion, of at most ${MAX_LENGTH} letters, digits, "-", "_" and "/", other than /healthz`;

/** Gives `/a/b`, or '' for the root. The value is written into scripts, headers and patterns, so nothing odd may pass. */
export function parseBasePath(typed: string): string | undefined {
  const path = typed.replace(/^\/?/, '/').replace(/\/$/, '');
  return path.length <= MAX_LENGTH && /^(?:\/[a-z\d][\w-]*)*$/i.test(path) && path !== '/healthz' ? path : undefined;
}

export const basePathSchema = text(MAX_LENGTH).refine((typed) => parseBasePath(typed) !== undefined, BASE_PATH_RULE);
