import { toMilliseconds } from '../config';
import { backendAt, basicAuthorization, type Backend } from './address';

export interface Target {
  backend: Backend;
  /** The path in the backend's address, which goes in front of each request's. */
  folder: string;
  /** Lower-case names and their values. An empty value removes the header. */
  fixedHeaders: [string, string][];
}

/** Backends that take turns. It has none when their addresses need a variable that is not set. */
export interface Pool {
  targets: Target[];
  turn: number;
}

interface Terms {
  timeout: string;
  skipTlsVerify: boolean;
  headers: [string, string][];
}

const CONNECT_TIMEOUT_MS = 3000;

export function poolOf(urls: URL[], { timeout, skipTlsVerify, headers }: Terms): Pool {
  const connectTimeoutMs = urls.length > 1 ? CONNECT_TIMEOUT_MS : undefined;
  const targets = urls.map((url) => ({
    backend: backendAt(url, { timeoutMs: toMilliseconds(timeout), connectTimeoutMs, skipTlsVerify }),
    folder: url.pathname.replace(/\/$/, ''),
    fixedHeaders: [...basicAuthorization(url), ...headers],
  }));
  return { targets, turn: 0 };
}
