import { createPrivateKey, X509Certificate } from 'node:crypto';
import { readFile, stat } from 'node:fs/promises';
import { decodeText } from '../config/file/decode';
import type { KeyPair } from './key-files';

const MAX_FILE_BYTES = 1024 * 1024;

/** OpenSSL stumbles over indents, blank lines, and two files joined without a line end between them. */
const tidied = (pem: string) =>
  pem
    .split(/\n|(?<=-----)(?=-----BEGIN)/)
    .flatMap((line) => (line.trim() ? `${line.trim()}\n` : []))
    .join('');

export async function readPem(file: string): Promise<string> {
  const refuse = ({ code }: NodeJS.ErrnoException): never => {
    throw new Error(`${file} ${code === 'ENOENT' ? 'does not exist' : `cannot be read (${code})`}.`);
  };
  const stats = await stat(file).catch(refuse);
  if (!stats.isFile()) throw new Error(`${file} is not a file.`);
  if (stats.size > MAX_FILE_BYTES) throw new Error(`${file} is larger than 1 MB.`);
  return tidied(decodeText(await readFile(file).catch(refuse)).text);
}

/** Gives the first certificate, having checked them all: OpenSSL would drop a half-written one in silence. */
export function firstCertificate(pem: string, what: string): X509Certificate {
  let first: X509Certificate | undefined;
  try {
    [first] = pem
      .split(/(?=-----BEGIN CERTIFICATE-----)/)
      .filter((block) => block.startsWith('-----BEGIN CERTIFICATE-----'))
      .map((block) => new X509Certificate(block));
  } catch {
    throw new Error(`${what} is incomplete or damaged.`);
  }
  if (!first) throw new Error(`${what} holds no certificate in PEM form.`);
  return first;
}

function parseKey(pem: string) {
  try {
    // Without a passphrase OpenSSL would ask for one at the terminal.
    return createPrivateKey({ key: pem, passphrase: '' });
  } catch {
    throw new Error(
      pem.includes('ENCRYPTED')
        ? 'The key must not have a passphrase.'
        : 'The key file holds no complete key in PEM form.',
    );
  }
}

/** Gives the leaf of a pair that belongs together. */
export function checkPair({ cert, key }: KeyPair): X509Certificate {
  const leaf = firstCertificate(cert, 'The certificate file');
  if (!leaf.checkPrivateKey(parseKey(key))) throw new Error('The key does not belong to the certificate.');
  return leaf;
}
