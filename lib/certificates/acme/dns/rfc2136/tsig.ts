// Signing a DNS message with a shared key: https://www.rfc-editor.org/rfc/rfc8945#section-4
import { createHmac, timingSafeEqual } from 'node:crypto';
import { decode } from 'dns-packet';
import { append, CLASSES, endOfName, recount, startOfLastRecord, uint, wireName, withLength } from './wire';

const TSIG = 250;
/** How many seconds the two clocks may differ by. */
const FUDGE = 300;
const TIMER_BYTES = 8;

export interface TsigKey {
  name: string;
  /** `hmac-` and the name that Node has for the hash. */
  algorithm: string;
  secret: Buffer;
}

/** `timers` are Time Signed and Fudge. `ending` is Error, Other Len and Other Data. */
function macOf({ name, algorithm, secret }: TsigKey, signed: Buffer[], timers: Buffer, ending: Buffer): Buffer {
  const variables = [wireName(name), uint(2, CLASSES.ANY), uint(4, 0), wireName(algorithm), timers, ending];
  return createHmac(algorithm.replace('hmac-', ''), secret)
    .update(Buffer.concat([...signed, ...variables]))
    .digest();
}

export function sign(message: Buffer, key: TsigKey): { signed: Buffer; mac: Buffer } {
  const timers = Buffer.concat([uint(6, Math.floor(Date.now() / 1000)), uint(2, FUDGE)]);
  const ending = Buffer.alloc(4);
  const mac = macOf(key, [message], timers, ending);
  const data = Buffer.concat([wireName(key.algorithm), timers, withLength(mac), message.subarray(0, 2), ending]);
  return {
    signed: append(message, 'additional', { name: key.name, type: TSIG, class: CLASSES.ANY, ttl: 0, data }),
    mac,
  };
}

/**
 * What a reply's signature says: the server's complaint about ours, or 0, and whether it is by the same key. It covers
 * the request's MAC, so an old reply cannot pass. Throws on a malformed one.
 */
export function verify(reply: Buffer, key: TsigKey, requestMac: Buffer): { error: number; isGenuine: boolean } {
  const last = decode(reply).additionals?.at(-1);
  if (last?.type !== 'TSIG') return { error: 0, isGenuine: false };
  const { data } = last;
  const timersAt = endOfName(data, 0);
  const macAt = timersAt + TIMER_BYTES + 2;
  const idAt = macAt + data.readUInt16BE(macAt - 2);
  const [mac, ending] = [data.subarray(macAt, idAt), data.subarray(idAt + 2)];
  const unsigned = recount(reply.subarray(0, startOfLastRecord(reply)), 'additional', -1);
  data.copy(unsigned, 0, idAt, idAt + 2);
  const expected = macOf(key, [withLength(requestMac), unsigned], data.subarray(timersAt, macAt - 2), ending);
  return { error: ending.readUInt16BE(0), isGenuine: mac.length === expected.length && timingSafeEqual(mac, expected) };
}
