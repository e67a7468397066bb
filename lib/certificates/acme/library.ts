// acme-client, made to give up where it would wait. This file is loaded when a CA is first asked.
import { toMilliseconds } from '../../config';
import { CaFailure, parseRetryAfter } from './schedule';

// It brings an older @peculiar/x509, and the two copies share one registry of algorithms. Only the copy that loads first
// can sign, so ours must be that one, and makes the certificate requests too. The bundler would reorder plain imports.
await import('../signing');
const { default: acme } = await import('acme-client');

const { defaults, interceptors } = acme.axios;
defaults.timeout = toMilliseconds('30s');
defaults.maxContentLength = 1024 * 1024;

// Its own interceptors sleep through a `Retry-After` of days, and turn a network error into a TypeError.
interceptors.request.clear();
interceptors.response.clear();
interceptors.response.use(
  (response) => {
    const { status, headers } = response;
    if (status !== 429 && status < 500) return response;
    const { detail } = (response.data ?? {}) as { detail?: unknown };
    const retryAt = parseRetryAfter(headers['retry-after']) ?? (status === 429 ? Date.now() + toMilliseconds('1h') : 0);
    throw new CaFailure(typeof detail === 'string' ? detail : `The CA answered with status ${status}.`, { retryAt });
  },
  ({ message, code }: NodeJS.ErrnoException) => {
    throw new CaFailure(`The CA could not be reached: ${message || code}`, {});
  },
);

export const { Client } = acme;

/** For what a CA gives out unsigned. */
export const get = (url: string, signal: AbortSignal) => acme.axios.get<unknown>(url, { signal, validateStatus: null });
