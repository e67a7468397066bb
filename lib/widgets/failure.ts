import { causeOf, explainFailure, PLAIN_CAUSES } from '../backend/failures';

export const TIMEOUT_MS = 10_000;
export const MOST_MEGABYTES = 5;

/** Its message is in our own words, since a service's may repeat the key. */
export class WidgetFailure extends Error {
  constructor(
    message: string,
    /** `refused` stops the widget, and `missing` lets another version's path be tried. */
    readonly kind?: 'refused' | 'missing',
    /** For those who are not to learn the app's address. */
    readonly plain = message,
  ) {
    super(message);
  }
}

export const refused = (why = 'Check it, and what it is allowed to read.') =>
  new WidgetFailure(`The app refused the widget’s sign-in. ${why}`, 'refused');

export const isMissing = (error: unknown): boolean => error instanceof WidgetFailure && error.kind === 'missing';

/** `path` is the recipe's, and so holds no secret. */
export function failureFor(status: number, path: string): WidgetFailure {
  if (status === 401 || status === 403) return refused();
  if (status < 400)
    return new WidgetFailure(
      'The app led the widget to another address. Use the app’s inner address, or its final one.',
    );
  const message = `The app answered with status ${status}`;
  const kind = status === 404 ? 'missing' : undefined;
  return new WidgetFailure(`${message} at ${path.replace(/\?.*/, '')}.`, kind, `${message}.`);
}

export function unreached(error: unknown, url: URL): WidgetFailure {
  const { cause } = explainFailure(error, { url, timeoutMs: TIMEOUT_MS });
  return new WidgetFailure(cause, undefined, PLAIN_CAUSES[causeOf(error)]);
}
