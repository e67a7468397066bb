import { resolveAddress, type App } from '../config';
import { basePath } from './base-path';

export const PROXY_ROOT = '/proxy/';

export const prefixOf = (slug: string): string => basePath + PROXY_ROOT + slug;

export const keepsPrefix = ({ proxy, proxy_mode }: App): boolean => proxy && proxy_mode === 'prefix';

/** Where the app itself answers. One in prefix mode serves under its prefix, though its address may not say so. */
export function ownAddressOf(app: App): URL | undefined {
  const own = resolveAddress(app.url);
  return keepsPrefix(app) && own?.pathname === '/' ? new URL(`${prefixOf(app.slug)}/${own.search}`, own) : own;
}
