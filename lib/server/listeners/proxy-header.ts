/** The PROXY protocol's two headers. https://www.haproxy.org/download/2.6/doc/proxy-protocol.txt */
import { isIPv4, isIPv6 } from 'node:net';
import ipaddr from 'ipaddr.js';

export interface ProxyHeader {
  bytes: number;
  /** Absent for the proxy's own checks, and for a visitor who did not come by TCP. */
  visitor?: string;
}

type Reading = ProxyHeader | 'incomplete' | 'invalid';

const V1_START = Buffer.from('PROXY ');
const V1_MOST_BYTES = 107;
const V1 = /^PROXY (?:UNKNOWN(?: .*)?|TCP([46]) (\S+) \S+ \d{1,5} \d{1,5})$/;

const V2_START = Buffer.from('\r\n\r\n\0\r\nQUIT\n');
const V2_FIXED_BYTES = 16;
const [V2_LOCAL, V2_PROXY] = [0x20, 0x21];
/** TCP over IPv4 and over IPv6. */
const V2_ADDRESS_BYTES = new Map([
  [0x11, 4],
  [0x21, 16],
]);

const plainly = (address: string) => ipaddr.process(address).toString();

function readV1(start: Buffer): Reading {
  const end = start.subarray(0, V1_MOST_BYTES).indexOf('\r\n');
  if (end === -1) return start.length < V1_MOST_BYTES ? 'incomplete' : 'invalid';
  const [line, family, source = ''] = V1.exec(start.toString('latin1', 0, end)) ?? [];
  const isAddress = family === '4' ? isIPv4(source) : isIPv6(source) && !source.includes('%');
  if (!line || (family && !isAddress)) return 'invalid';
  return { bytes: end + 2, visitor: family && plainly(source) };
}

function readV2(start: Buffer): Reading {
  if (start.length < V2_FIXED_BYTES) return 'incomplete';
  const [command, family, length] = [start.readUInt8(12), start.readUInt8(13), start.readUInt16BE(14)];
  const size = command === V2_PROXY ? (V2_ADDRESS_BYTES.get(family) ?? 0) : 0;
  // Two addresses and two ports.
  if ((command !== V2_PROXY && command !== V2_LOCAL) || (size > 0 && length < 2 * size + 4)) return 'invalid';
  const bytes = V2_FIXED_BYTES + length;
  if (start.length < bytes) return 'incomplete';
  const source = [...start.subarray(V2_FIXED_BYTES, V2_FIXED_BYTES + size)];
  return { bytes, visitor: size > 0 ? plainly(ipaddr.fromByteArray(source).toString()) : undefined };
}

const mayBegin = (start: Buffer, signature: Buffer) =>
  start.subarray(0, signature.length).equals(signature.subarray(0, start.length));

/** Takes all that a connection has sent so far. */
export function readProxyHeader(start: Buffer): Reading {
  if (mayBegin(start, V1_START)) return readV1(start);
  return mayBegin(start, V2_START) ? readV2(start) : 'invalid';
}
