import * as z from 'zod';
import { text } from './fields';

export interface ListenAddress {
  /** Absent means every interface. */
  host?: string;
  port: number;
}

export const LISTEN_RULE = 'must be a port or host:port, such as :8080 or 127.0.0.1:8080';

/** Reads `8080`, `:8080`, `127.0.0.1:8080` or `[::1]:8080`. */
export function parseListen(value: string): ListenAddress | undefined {
  const [, ipv6, name, port] = /^(?:(?:\[([\da-f:.]+)\]|([\w.-]*)):)?(\d{1,5})$/i.exec(value.trim()) ?? [];
  return Number(port) <= 65_535 ? { host: ipv6 ?? (name || undefined), port: Number(port) } : undefined;
}

export const listen = text(300).refine((value) => value.includes('${') || parseListen(value), LISTEN_RULE);

/** YAML reads a lone port as a number. */
export const portOrListen = z.preprocess((value) => (typeof value === 'number' ? String(value) : value), listen);

const isEveryInterface = (host = '::') => host === '::' || host === '0.0.0.0';

/** Would the two get in each other's way? */
export const overlap = (a: ListenAddress, b: ListenAddress): boolean =>
  a.port === b.port && (a.host === b.host || isEveryInterface(a.host) || isEveryInterface(b.host));
