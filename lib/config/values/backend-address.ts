import { address, parseAddress } from './address';
import { expandEnv, variablesIn } from './env';
import { text } from './fields';
import { normalisePath } from './local-path';

/** Where a site's backend is, and what it speaks. */
export interface BackendAddress {
  /** For a socket, a stand-in. */
  url: URL;
  socket?: string;
  isFastCgi?: boolean;
}

const BY_SOCKET = /^(fastcgi\+)?unix:(\/.*)$/i;
const FASTCGI = /^fastcgi:\/\/([^/?#@]+?)(:\d+)?\/?$/i;
const NOT_HTTP = /^(?:fastcgi\+unix:|fastcgi:\/|unix:\/)/i;
/** What `sun_path` holds on Linux. A longer one would be cut short, and so name another socket. */
const MOST_SOCKET_BYTES = 107;

function parseBackend(typed: string): BackendAddress | undefined {
  if (!NOT_HTTP.test(typed)) {
    const url = parseAddress(typed);
    return url && { url };
  }
  const [, speaksFastCgi, path] = BY_SOCKET.exec(typed) ?? [];
  if (path) {
    const socket = normalisePath(path);
    const fits = new TextEncoder().encode(socket).length <= MOST_SOCKET_BYTES;
    return fits ? { url: new URL('http://localhost'), socket, isFastCgi: Boolean(speaksFastCgi) } : undefined;
  }
  const [, host, port = ':9000'] = FASTCGI.exec(typed) ?? [];
  const url = host && URL.parse(`http://${host}${port}`);
  return url ? { url, isFastCgi: true } : undefined;
}

/** What a stored address stands for now. Undefined when its `${VAR}`s do not make one. */
export const resolveBackend = (stored: string): BackendAddress | undefined => parseBackend(expandEnv(stored).trim());

/** The server alone, in its usual spelling: no credentials and no folder. */
export function serverIn({ url, socket, isFastCgi }: BackendAddress): string {
  if (socket) return `${isFastCgi ? 'fastcgi+' : ''}unix:${socket}`;
  return isFastCgi ? `fastcgi://${url.hostname}:${url.port || 80}` : url.origin;
}

export const isFastCgi = (stored: string): boolean => /^fastcgi(?:\+unix:|:\/)/i.test(stored);

/** An HTTP address, `unix:/run/app.sock`, `fastcgi://php:9000` or `fastcgi+unix:/run/php/fpm.sock`. */
export const backendAddress = text(2048).transform((typed, context) => {
  if (!NOT_HTTP.test(typed)) {
    const { data = typed, error } = address.safeParse(typed);
    for (const { message } of error?.issues ?? []) context.addIssue(message);
    return data;
  }
  if (variablesIn(typed).length > 0) return typed;
  const backend = parseBackend(typed);
  if (!backend)
    context.addIssue(`must be like fastcgi://php:9000, or name a socket in at most ${MOST_SOCKET_BYTES} bytes`);
  return backend ? serverIn(backend) : typed;
});
