// RFC 7292. node-forge's `toPkcs12Asn1` takes RSA only, so the envelope is laid out here around its primitives.
import { createHmac, createPrivateKey, randomBytes, X509Certificate } from 'node:crypto';
import forge from 'node-forge';
import type { KeyPair } from './key-files';

export interface ClientBundle {
  /** The certificate and its key, in base64. */
  pkcs12: string;
  password: string;
}

type Node = forge.asn1.Asn1;
const { asn1 } = forge;
const { Type } = asn1;

const ROUNDS = 2048;
const MAC_KEY = { id: 3, bytes: 20 };

const primitive = (type: forge.asn1.Type, bytes: string) => asn1.create(asn1.Class.UNIVERSAL, type, false, bytes);
const sequence = (...parts: Node[]) => asn1.create(asn1.Class.UNIVERSAL, Type.SEQUENCE, true, parts);
const set = (...parts: Node[]) => asn1.create(asn1.Class.UNIVERSAL, Type.SET, true, parts);
const explicit = (part: Node) => asn1.create(asn1.Class.CONTEXT_SPECIFIC, 0, true, [part]);
const integer = (value: number) => primitive(Type.INTEGER, asn1.integerToDer(value).getBytes());
const octets = (bytes: Buffer) => primitive(Type.OCTETSTRING, bytes.toString('binary'));
const oid = (name: string) => primitive(Type.OID, asn1.oidToDer(forge.pki.oids[name] ?? '').getBytes());
const encode = (node: Node) => Buffer.from(asn1.toDer(node).getBytes(), 'binary');
const data = (node: Node) => sequence(oid('data'), explicit(octets(encode(node))));

function macOf(contents: Node, password: string): Node {
  const salt = randomBytes(16);
  const saltBuffer = forge.util.createBuffer(salt.toString('binary'));
  const key = forge.pkcs12.generateKey(password, saltBuffer, MAC_KEY.id, ROUNDS, MAC_KEY.bytes);
  const mac = createHmac('sha1', Buffer.from(key.getBytes(), 'binary')).update(encode(contents)).digest();
  return sequence(
    sequence(sequence(oid('sha1'), primitive(Type.NULL, '')), octets(mac)),
    octets(salt),
    integer(ROUNDS),
  );
}

/** Uses 3DES and SHA-1, as older phones and Macs import nothing else. The strength is in the random password. */
export function bundle({ cert, key }: KeyPair, name: string): ClientBundle {
  const password = randomBytes(12)
    .toString('hex')
    .replace(/.{4}(?!$)/g, '$&-');
  const pkcs8 = createPrivateKey(key).export({ type: 'pkcs8', format: 'der' }).toString('binary');
  const shrouded = forge.pki.encryptPrivateKeyInfo(asn1.fromDer(pkcs8), password, { algorithm: '3des', count: ROUNDS });
  const certificate = sequence(oid('x509Certificate'), explicit(octets(new X509Certificate(cert).raw)));
  const attributes = set(
    sequence(oid('localKeyId'), set(octets(randomBytes(20)))),
    sequence(oid('friendlyName'), set(primitive(Type.BMPSTRING, name))),
  );
  const bag = (kind: string, value: Node) => data(sequence(sequence(oid(kind), explicit(value), attributes)));
  const contents = sequence(bag('certBag', certificate), bag('pkcs8ShroudedKeyBag', shrouded));
  const pfx = sequence(integer(3), data(contents), macOf(contents, password));
  return { pkcs12: encode(pfx).toString('base64'), password };
}
