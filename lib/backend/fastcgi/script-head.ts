/** https://www.rfc-editor.org/rfc/rfc3875#section-6 */
import { parseAnswerHead, type AnswerHead } from '../client/answer-head';
import { notFastCgi } from '../client/errors';

const MOST_HEAD_BYTES = 256 * 1024;

function parse(text: string): AnswerHead {
  const head = parseAnswerHead(text.startsWith('HTTP/1.') ? text : `HTTP/1.1 200 OK\r\n${text}`);
  const { status, ...headers } = head.headers;
  if (!/^\d+$/.test(headers['content-length'] ?? '')) delete headers['content-length'];
  if (status === undefined) return { ...head, headers, ...(headers.location && { status: 302, reason: 'Found' }) };
  const [, code, reason = ''] = /^([2-5]\d\d)(?: +(.*))?$/.exec(status) ?? [];
  if (!code) throw notFastCgi('its Status is not one');
  return { ...head, headers, status: Number(code), reason };
}

/** Gives the head of a script's output once it is whole, and the bytes that follow it. */
export function splitOffHead(output: Buffer): [AnswerHead, Buffer] | undefined {
  const text = output.toString('latin1', 0, MOST_HEAD_BYTES);
  const emptyLine = /(?:^|\n)\r?\n/.exec(text);
  if (!emptyLine && output.length > MOST_HEAD_BYTES) throw notFastCgi('its headers are over 256 KB');
  const end = emptyLine && emptyLine.index + emptyLine[0].length;
  return end ? [parse(text.slice(0, end)), output.subarray(end)] : undefined;
}
