import type { IncomingMessage } from 'node:http';

export function pathOf(target: string): string {
  const end = target.indexOf('?');
  return end === -1 ? target : target.slice(0, end);
}

export const queryOf = (target: string) => new URLSearchParams(target.slice(pathOf(target).length));

/** Goes by `Accept`, since browsers send no `Sec-Fetch-*` over plain HTTP. */
export const isPageRequest = ({ headers }: IncomingMessage): boolean => headers.accept?.includes('text/html') ?? false;

/**
 * Browsers resolve `..` before they send a path, so one that arrives is an attempt to slip past a rule about paths.
 * Backends differ in what they decode first, hence the encoded forms and Tomcat's `..;`.
 */
export const climbsOut = (path: string): boolean =>
  /(?:[/\\]|%(?:25)*(?:2f|5c))(?:\.|%(?:25)*2e){2}(?:$|[/\\;#]|%(?:25)*(?:2f|5c|3b|00))/i.test(path);
