// The answers that a site gives from its settings alone.
import { STATUS_CODES } from 'node:http';
import type { Answer, AnswerHeaders } from '../../backend';
import type { Redirect } from '../../config/entities/site-answer';
import { pathOf } from '../../http/paths';

export const answerOf = (status: number, headers: AnswerHeaders, body: Answer['body'] = Buffer.alloc(0)): Answer => ({
  status,
  reason: STATUS_CODES[status] ?? '',
  headers,
  body,
});

export const redirectTo = (status: number, location: string): Answer =>
  // Two slashes at the start would name another host.
  answerOf(status, { location: location.replace(/^[/\\]+/, '/'), 'content-length': '0' });

/** `target` is the request's path and query. */
export function redirectFor({ to, status, keep_path }: Redirect, target: string): Answer {
  if (!keep_path) return redirectTo(status, to);
  const [, start = '', ownQuery, fragment = ''] = /^([^?#]*)(?:\?([^#]*))?(.*)$/.exec(to) ?? [];
  const path = pathOf(target);
  const query = [ownQuery, target.slice(path.length + 1)].filter(Boolean).join('&');
  const isWhole = path === '/' && !/^[^/]*\/\/[^/]*$/.test(start);
  return redirectTo(status, (isWhole ? start : start.replace(/\/$/, '') + path) + (query && `?${query}`) + fragment);
}

function typeOf(text: string): string {
  if (/^\s*<(?:!doctype )?html/i.test(text)) return 'text/html; charset=utf-8';
  return /^\s*(?:\{.*\}|\[.*\])\s*$/s.test(text) ? 'application/json' : 'text/plain; charset=utf-8';
}

export function fixedAnswer(status: number, text = status >= 400 ? (STATUS_CODES[status] ?? '') : ''): Answer {
  if (status === 204 || status === 304) return answerOf(status, {});
  const body = Buffer.from(text);
  return answerOf(status, { 'content-type': typeOf(text), 'content-length': `${body.length}` }, body);
}
