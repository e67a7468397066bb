import { toMilliseconds, type Settings, type Site } from '../config';
import { USUAL_TIMEOUT } from '../config/settings/server';
import { serverIn, type BackendAddress } from '../config/values/backend-address';
import { backendAt, basicAuthorization, type Backend, type TlsTerms } from './address';

export interface Target {
  /** Tells it from the same address under another site's name. */
  id: string;
  /** Its address, without credentials or folder. */
  server: string;
  backend: Backend;
  /** The same, with the wait for anything but a page. */
  forData: Backend;
  /** The path in the backend's address, which goes in front of each request's. */
  folder: string;
  /** Lower-case names and their values. An empty value removes the header. */
  fixedHeaders: [string, string][];
}

/** Backends that share the requests. It has none when their addresses need a variable that is not set. */
export interface Pool {
  targets: Target[];
  turn: number;
  balance?: Site['balance'];
  check?: Site['check'];
}

interface Terms extends TlsTerms, Pick<Pool, 'balance' | 'check'> {
  name: string;
  /** The destination's own. */
  timeout: string | undefined;
  headers: [string, string][];
}

const CONNECT_TIMEOUT_MS = 3000;
/** Long polls and the last step of a large upload are silent for longer than anyone would wait for a page. */
const DATA_TIMEOUT_MS = 10 * 60_000;

export function poolOf(
  addresses: BackendAddress[],
  { name, timeout, headers, balance, check, ...tls }: Terms,
  { proxy_timeout, local_paths }: Settings['server'],
): Pool {
  const timeoutMs = toMilliseconds(timeout ?? proxy_timeout);
  const connectTimeoutMs = addresses.length > 1 ? CONNECT_TIMEOUT_MS : undefined;
  const isUsual = timeout === undefined && proxy_timeout === USUAL_TIMEOUT;
  const forData = isUsual && { timeoutMs: DATA_TIMEOUT_MS, connectTimeoutMs: connectTimeoutMs ?? timeoutMs };
  const targets = addresses.map((address) => {
    const { url } = address;
    const socket = address.socket ? { path: address.socket, within: local_paths } : undefined;
    return {
      id: `${name} ${serverIn(address)} ${JSON.stringify([check, tls.tlsFiles])}`,
      server: serverIn(address),
      backend: backendAt(url, { socket, timeoutMs, connectTimeoutMs, ...tls }),
      forData: backendAt(url, { socket, timeoutMs, connectTimeoutMs, ...tls, ...forData }),
      folder: url.pathname.replace(/\/$/, ''),
      fixedHeaders: [...basicAuthorization(url), ...headers],
    };
  });
  return { targets, turn: 0, balance, check };
}
