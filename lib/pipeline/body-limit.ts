import type { IncomingMessage } from 'node:http';
import type { Notice } from '../http/notice';
import type { Passage } from './door';

export const BODY_TOO_LARGE = new Error('The body is too large');

export const tooLarge = (bytes: number): Notice => ({
  status: 413,
  title: 'Too large',
  cause: `A request's body may have at most ${bytes.toLocaleString('en')} bytes here.`,
});

export const statesTooMuch = ({ request, destination: { maxBody = Infinity } }: Passage): boolean =>
  Number(request.headers['content-length']) > maxBody;

/** For a body of unknown length. It is told ahead of whoever reads the body, and does not set it flowing. */
export function whenOverLimit(request: IncomingMessage, bytes: number, listener: () => void): void {
  request.prependListener('data', function count({ length }: Buffer) {
    if ((bytes -= length) >= 0) return;
    request.off('data', count);
    listener();
  });
}
