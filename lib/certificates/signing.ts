import 'reflect-metadata';
import { createPrivateKey, createPublicKey, KeyObject, randomBytes } from 'node:crypto';
import { isIP } from 'node:net';
import * as x509 from '@peculiar/x509';
import { DAY_MS } from './lifetime';
import type { KeyPair } from './key-files';

const ECDSA = { name: 'ECDSA', namedCurve: 'P-256', hash: 'SHA-256' };
const MAX_COMMON_NAME = 64;
/** For devices whose clocks are behind. */
const BACKDATING_MS = 60 * 60 * 1000;

const generateKeys = () => crypto.subtle.generateKey(ECDSA, true, ['sign', 'verify']);
const subjectOf = (name: string) => new x509.Name([{ CN: [{ utf8String: name.slice(0, MAX_COMMON_NAME) }] }]);

function signingKeyOf(pem: string): Promise<CryptoKey> {
  const der = createPrivateKey(pem).export({ type: 'pkcs8', format: 'der' });
  return crypto.subtle.importKey('pkcs8', new Uint8Array(der), ECDSA, false, ['sign']);
}

const validFor = (days: number) => ({
  notBefore: new Date(Date.now() - BACKDATING_MS),
  notAfter: new Date(Date.now() + days * DAY_MS),
});

const toPair = (certificate: x509.X509Certificate, key: CryptoKey): KeyPair => ({
  cert: `${certificate.toString('pem')}\n`,
  key: KeyObject.from(key).export({ type: 'pkcs8', format: 'pem' }).toString(),
});

export async function createRoot(days: number): Promise<KeyPair> {
  const keys = await generateKeys();
  const certificate = await x509.X509CertificateGenerator.createSelfSigned({
    // Browsers confuse two roots of the same name.
    name: subjectOf(`Mullion local CA ${randomBytes(4).toString('hex')}`),
    ...validFor(days),
    keys,
    signingAlgorithm: ECDSA,
    extensions: [
      new x509.BasicConstraintsExtension(true, 0, true),
      new x509.KeyUsagesExtension(x509.KeyUsageFlags.keyCertSign | x509.KeyUsageFlags.cRLSign, true),
      await x509.SubjectKeyIdentifierExtension.create(keys.publicKey),
    ],
  });
  return toPair(certificate, keys.privateKey);
}

export interface Order {
  name: string;
  days: number;
  /** A certificate is good for one only, so a server's never lets a client in. */
  usage: 'serverAuth' | 'clientAuth';
}

export async function createLeaf(root: KeyPair, { name, days, usage }: Order): Promise<KeyPair> {
  const issuer = new x509.X509Certificate(root.cert);
  const keys = await generateKeys();
  const hostName = { type: isIP(name) ? 'ip' : 'dns', value: name } as const;
  const certificate = await x509.X509CertificateGenerator.create({
    subject: subjectOf(name),
    issuer: issuer.subjectName,
    ...validFor(days),
    publicKey: keys.publicKey,
    signingKey: await signingKeyOf(root.key),
    signingAlgorithm: ECDSA,
    extensions: [
      new x509.BasicConstraintsExtension(false, undefined, true),
      new x509.KeyUsagesExtension(x509.KeyUsageFlags.digitalSignature, true),
      new x509.ExtendedKeyUsageExtension([x509.ExtendedKeyUsage[usage]]),
      await x509.SubjectKeyIdentifierExtension.create(keys.publicKey),
      await x509.AuthorityKeyIdentifierExtension.create(issuer.publicKey),
      ...(usage === 'serverAuth' ? [new x509.SubjectAlternativeNameExtension([hostName])] : []),
    ],
  });
  return toPair(certificate, keys.privateKey);
}

/** What a CA is asked to sign, in PEM. `key` is a P-256 key. */
export async function createRequest(name: string, key: string): Promise<string> {
  const spki = new Uint8Array(createPublicKey(key).export({ type: 'spki', format: 'der' }));
  const request = await x509.Pkcs10CertificateRequestGenerator.create({
    name: name.length <= MAX_COMMON_NAME ? subjectOf(name) : undefined,
    keys: {
      privateKey: await signingKeyOf(key),
      publicKey: await crypto.subtle.importKey('spki', spki, ECDSA, true, ['verify']),
    },
    signingAlgorithm: ECDSA,
    extensions: [new x509.SubjectAlternativeNameExtension([{ type: 'dns', value: name }])],
  });
  return request.toString('pem');
}
