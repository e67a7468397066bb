import { constants } from 'node:crypto';
import { isIP, type Socket } from 'node:net';
import { checkServerIdentity, connect, createSecureContext, type SecureContext, type TLSSocket } from 'node:tls';
import { LRUCache } from 'lru-cache';
import { withoutFinalDot } from '../../http/client';
import type { Backend } from '../address';
import { contextFrom } from './tls-files';

/** Many devices never learnt secure renegotiation. Where no certificate is checked, insisting on it protects nothing. */
const LENIENT = { secureOptions: constants.SSL_OP_LEGACY_SERVER_CONNECT };
const OPTIONS = {
  strict: {},
  lenient: LENIENT,
  legacy: { ...LENIENT, minVersion: 'TLSv1', ciphers: 'DEFAULT:@SECLEVEL=0' },
} as const;

const contexts: Partial<Record<keyof typeof OPTIONS, SecureContext>> = {};

/** For each kind of connection, what the last one learnt. */
const memories = new LRUCache<string, { session?: Buffer; wantsOwnName?: boolean }>({ max: 500 });

const askedByOwnName = new WeakSet<Socket>();

/** An IP address is no name. */
function nameIn(host: string): string {
  const name = withoutFinalDot(host.replace(/:\d+$|[[\]]/g, ''));
  return isIP(name) ? '' : name;
}

function memoryOf(key: string) {
  const memory = memories.get(key) ?? {};
  memories.set(key, memory);
  return memory;
}

/** The certificate may bear the backend's own name, or the one that it is asked by. */
export function connectSecurely(
  { url, skipTlsVerify, legacyTls, tlsFiles }: Backend,
  hostHeader: string,
  key: string,
): TLSSocket {
  const host = url.hostname.replace(/^\[|\]$/g, '');
  const kind = legacyTls ? 'legacy' : skipTlsVerify ? 'lenient' : 'strict';
  const memory = memoryOf(key);
  const socket = connect({
    host,
    port: Number(url.port || 443),
    servername: nameIn(memory.wantsOwnName ? url.host : hostHeader),
    secureContext: tlsFiles
      ? contextFrom(tlsFiles, OPTIONS[kind])
      : (contexts[kind] ??= createSecureContext(OPTIONS[kind])),
    session: memory.session,
    rejectUnauthorized: !skipTlsVerify,
    checkServerIdentity(name, certificate) {
      const mismatch = checkServerIdentity(host, certificate);
      return mismatch && checkServerIdentity(name, certificate) && mismatch;
    },
  });
  if (memory.wantsOwnName) askedByOwnName.add(socket);
  return socket.on('session', (session) => (memory.session = session)).on('error', () => (memory.session = undefined));
}

/** After a handshake has failed. Some backends know only the site's name, and some only their own: is there one to try? */
export function tryOtherName({ url }: Backend, hostHeader: string, key: string, failed: Socket): boolean {
  if (nameIn(url.host) === nameIn(hostHeader)) return false;
  memoryOf(key).wantsOwnName = !askedByOwnName.has(failed);
  return true;
}
