import { X509Certificate } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { createSecureContext, type SecureContext, type SecureContextOptions } from 'node:tls';
import { LRUCache } from 'lru-cache';
import type { TlsFiles } from '../address';
import { badTlsFiles } from './errors';

const MOST_BYTES = 1024 * 1024;
/** So a renewed file counts soon, and is not read for every connection. */
const contexts = new LRUCache<string, SecureContext>({ max: 500, ttl: 5000 });

function read(file: string | undefined): Buffer | undefined {
  if (!file) return undefined;
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats?.isFile() || stats.size > MOST_BYTES) throw new Error(`${file} is missing, or no file of up to 1 MB`);
  return readFileSync(file);
}

function createContext(files: TlsFiles, options: SecureContextOptions): SecureContext {
  try {
    const [ca, cert, key] = [files.ca, files.cert, files.key].map(read);
    // OpenSSL would take any text for an empty list.
    if (ca) new X509Certificate(ca);
    return createSecureContext({ ...options, ca, cert, key, passphrase: '' });
  } catch (error) {
    throw badTlsFiles((error as Error).message);
  }
}

/** Throws if the files cannot be used. */
export function contextFrom(files: TlsFiles, options: SecureContextOptions): SecureContext {
  const key = JSON.stringify([files, options]);
  const context = contexts.get(key) ?? createContext(files, options);
  if (!contexts.has(key)) contexts.set(key, context);
  return context;
}
