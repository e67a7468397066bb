import type { Backend } from '.';

export type Cause =
  | 'refused'
  | 'unknown-name'
  | 'unreachable'
  | 'no-socket'
  | 'tls-files'
  | 'wants-certificate'
  | 'not-fastcgi'
  | 'timeout'
  | 'certificate'
  | 'old-tls'
  | 'not-tls'
  | 'not-http'
  | 'unsendable'
  | 'dropped';

const CAUSES: [RegExp, Cause][] = [
  [/^ECONNREFUSED$/, 'refused'],
  [/^(?:ENOTFOUND|EAI_)/, 'unknown-name'],
  [/^E(?:HOST|NET)(?:UNREACH|DOWN)$|^EADDRNOTAVAIL$/, 'unreachable'],
  [/^(?:ENOENT|ENOTDIR|ENOTSOCK|EACCES|EAGAIN|NOT_LOCAL)$/, 'no-socket'],
  [/^TLS_FILES$/, 'tls-files'],
  [/^NOT_FASTCGI$/, 'not-fastcgi'],
  [/ALERT_(?:CERTIFICATE_(?:REQUIRED|EXPIRED|REVOKED|UNKNOWN)|BAD_CERTIFICATE|UNKNOWN_CA)$/, 'wants-certificate'],
  [/^ETIMEDOUT$/, 'timeout'],
  [/^ERR_SSL_.*(?:UNSUPPORTED_PROTOCOL|PROTOCOL_VERSION|LEGACY|TOO_SMALL|WRONG_SIGNATURE_TYPE)/, 'old-tls'],
  [/CERT|SIGNATURE|ISSUER|^INVALID_(?:CA|PURPOSE)$/, 'certificate'],
  [/^(?:EPROTO$|ERR_SSL_)/, 'not-tls'],
  [/^NOT_HTTP$/, 'not-http'],
  [/^UNSENDABLE$/, 'unsendable'],
];

export function causeOf(error: unknown): Cause {
  const { code = '' } = error as NodeJS.ErrnoException;
  return CAUSES.find(([pattern]) => pattern.test(code))?.[1] ?? 'dropped';
}

export const isUnreached = (error: unknown): boolean =>
  ['refused', 'unknown-name', 'unreachable', 'no-socket'].includes(causeOf(error));

/** What went wrong on the way to a backend, and what to do about it. */
export function explainFailure(
  error: unknown,
  { url, socket, timeoutMs }: Pick<Backend, 'url' | 'socket' | 'timeoutMs'>,
): { cause: string; cure: string } {
  const [host, hostname] = [socket?.path ?? url.host, url.hostname];
  const [cause, cure] = {
    refused: [`The connection to ${host} was refused.`, 'Check that the app is running and that the port is right.'],
    'unknown-name': [
      `The name ${hostname} was not found.`,
      "Check its spelling, and that Mullion's machine can resolve it.",
    ],
    unreachable: [
      `There is no route to ${host}.`,
      'Check that its machine is on, and on a network that Mullion can reach.',
    ],
    'no-socket': [
      `${host} cannot be opened: ${(error as Error).message}.`,
      'Check that the app is running, and that Mullion’s user may write to its socket.',
    ],
    'tls-files': [
      `The TLS files for ${host} cannot be used: ${(error as Error).message}.`,
      'Check backend_ca, backend_cert and backend_key.',
    ],
    'wants-certificate': [
      `${host} asks for a client certificate that it trusts.`,
      'Give the site a backend_cert and a backend_key.',
    ],
    'not-fastcgi': [
      `${host} did not answer as FastCGI does: ${(error as Error).message}.`,
      'Check its address, and its own log.',
    ],
    timeout: [
      `${host} did not answer within ${timeoutMs / 1000} s.`,
      'It may be starting or busy. If it is always this slow, raise its timeout.',
    ],
    certificate: [
      `The certificate of ${host} is not trusted: ${(error as Error).message}.`,
      'Give it a valid certificate, or let Mullion skip the check for it.',
    ],
    'old-tls': [
      `${host} speaks only old TLS, such as version 1.0, or weak ciphers.`,
      'Update it, or switch on “Allow old TLS” for it.',
    ],
    'not-tls': [
      `${host} did not complete a TLS handshake.`,
      'If it speaks plain HTTP, start its address with http://. An old device may need “Allow old TLS”.',
    ],
    'not-http': [
      `${host} did not answer in HTTP: ${(error as Error).message}.`,
      'Check the port, and whether its address should start with https://.',
    ],
    unsendable: [`${(error as Error).message}.`, 'Check the headers that are set for it.'],
    dropped: [
      `${host} closed the connection before it had answered.`,
      'It may be restarting, or its address may need https://.',
    ],
  }[causeOf(error)] as [string, string];
  return { cause, cure };
}

/** For those who are not to learn a backend's address. */
export const PLAIN_CAUSES: Record<Cause, string> = {
  refused: 'The connection was refused.',
  'unknown-name': 'Its name was not found.',
  unreachable: 'Its machine cannot be reached.',
  'no-socket': 'Its socket cannot be opened.',
  'tls-files': 'The TLS files for it cannot be used.',
  'wants-certificate': 'It asks for a client certificate.',
  'not-fastcgi': 'Its script gave no answer.',
  timeout: 'It did not answer in time.',
  certificate: 'Its certificate is not trusted.',
  'old-tls': 'It speaks only an old version of TLS.',
  'not-tls': 'It did not complete a TLS handshake.',
  'not-http': 'It did not answer in HTTP.',
  unsendable: 'It has a header that cannot be sent.',
  dropped: 'It closed the connection without an answer.',
};
