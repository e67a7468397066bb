// Synchronous, since the files are tiny and a stored certificate must be in place before the first handshake.
import { createHash, createPrivateKey, generateKeyPairSync, X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type * as z from 'zod';
import { writePrivately, type KeyPair } from '../key-files';

export const digestOf = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 16);

/** Each directory has its own account and certificates, so that leaving a staging CA issues everything anew. */
export const folderFor = (dataFolder: string, directory: string): string =>
  join(dataFolder, 'acme', digestOf(directory));

/** Undefined for a file that is missing or damaged: all that is kept here can be had again. */
function readAs<Value>(file: string, parse: (text: string) => Value): Value | undefined {
  try {
    return parse(readFileSync(file, 'utf8'));
  } catch {
    return undefined;
  }
}

export const readJson = <Value>(file: string, schema: z.ZodType<Value>): Value | undefined =>
  readAs(file, (text) => schema.parse(JSON.parse(text)));

/** The key and its chain share a file, so that they are replaced together. */
export const writeKeyPair = (file: string, { key, cert }: KeyPair): void => writePrivately(file, key + cert);

export const readKeyPair = (file: string): KeyPair | undefined =>
  readAs(file, (text) => {
    const chainStart = text.indexOf('-----BEGIN CERTIFICATE-----');
    const pair = { key: text.slice(0, chainStart), cert: text.slice(chainStart) };
    return isMatched(pair) ? pair : undefined;
  });

export const isMatched = ({ cert, key }: KeyPair): boolean =>
  new X509Certificate(cert).checkPrivateKey(createPrivateKey(key));

const PEM = { type: 'pkcs8', format: 'pem' } as const;

export const createKey = (): string =>
  generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey.export(PEM).toString();

/** An account stays bound to the external one that it was made with, so each of those has a key of its own. */
export function accountKeyIn(folder: string, externalId?: string): string {
  const file = join(folder, externalId ? `account-${digestOf(externalId)}.key` : 'account.key');
  const stored = readAs(file, (text) => createPrivateKey(text).export(PEM).toString());
  if (stored) return stored;
  const key = createKey();
  writePrivately(file, key);
  return key;
}
