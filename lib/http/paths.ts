import type { IncomingMessage } from 'node:http';
import { DATA_MARK } from '../rewrite/protocol';

export function pathOf(target: string): string {
  const end = target.indexOf('?');
  return end === -1 ? target : target.slice(0, end);
}

export const queryOf = (target: string) => new URLSearchParams(target.slice(pathOf(target).length));

/** Goes by `Accept`, since browsers send no `Sec-Fetch-*` over plain HTTP. */
export const isPageRequest = ({ headers }: IncomingMessage): boolean => headers.accept?.includes('text/html') ?? false;

const SCRIPTED = ['hx-request', 'turbo-frame', 'x-inertia', 'x-pjax'];

/** A person is going there. A script that accepts HTML too would put a sign-in page in place of what it wanted. */
export function isNavigation(request: IncomingMessage): boolean {
  const { headers } = request;
  // A navigation that a service worker passes on has no destination either.
  const isFetch = headers['sec-fetch-dest'] === 'empty' && headers['sec-fetch-mode'] !== 'navigate';
  // Android's web views send their app's name in this one.
  const isNamed = /^(?:xmlhttprequest|fetch)$/i.test(String(headers['x-requested-with']));
  const isScripted =
    isFetch || isNamed || headers.accept?.includes(DATA_MARK) || SCRIPTED.some((name) => name in headers);
  return isPageRequest(request) && !isScripted;
}

const encoded = (codes: string) => `%(?:25)*(?:${codes})`;
const SLASH = String.raw`[/\\]|${encoded('2f|5c')}|%c0%af|%c1%9c`;
const DOT = String.raw`(?:${encoded('20|09|0a|0d')})*(?:\.|${encoded('2e')}|%c0%ae|%u002e)`;
const CLIMB = new RegExp(
  `(?:${SLASH})(?:${DOT}){2}(?:${encoded('20|09|0a|0d')})*(?:$|${SLASH}|[;#]|${encoded('3b|00|3f|23')})`,
  'i',
);

/**
 * Browsers resolve `..` before they send a path, so one that arrives is an attempt to slip past a rule about paths.
 * Backends differ in what they decode first, and in what they ignore, hence the encoded forms and Tomcat's `..;`.
 */
export const climbsOut = (path: string): boolean => CLIMB.test(path);

export const BAD_PATH = { status: 400, title: 'Bad path', cause: 'A path starts with / and holds no ".." segment.' };
