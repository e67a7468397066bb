// The parts of a DNS message that dns-packet has no typed way to write.
import { encode } from 'dns-packet';

export const HEADER_BYTES = 12;
export const CLASSES = { IN: 1, NONE: 254, ANY: 255 };

/** Big-endian, in up to six bytes. */
export function uint(bytes: number, value: number): Buffer {
  const buffer = Buffer.alloc(bytes);
  buffer.writeUIntBE(value, 0, bytes);
  return buffer;
}

export const withLength = (data: Buffer): Buffer => Buffer.concat([uint(2, data.length), data]);

/** In lower case and uncompressed. It is cut from a question, which adds a type and a class. */
export const wireName = (name: string): Buffer =>
  encode({ questions: [{ type: 'SOA', name: name.toLowerCase() }] }).subarray(HEADER_BYTES, -4);

const COUNT_OFFSETS = { update: 8, additional: 10 };

export function recount(message: Buffer, section: keyof typeof COUNT_OFFSETS, change: number): Buffer {
  const copy = Buffer.from(message);
  copy.writeUInt16BE(message.readUInt16BE(COUNT_OFFSETS[section]) + change, COUNT_OFFSETS[section]);
  return copy;
}

interface RawRecord {
  name: string;
  type: number;
  class: number;
  ttl: number;
  data: Buffer;
}

/** The section must be the last that holds anything. */
export function append(message: Buffer, section: keyof typeof COUNT_OFFSETS, record: RawRecord): Buffer {
  const head = [wireName(record.name), uint(2, record.type), uint(2, record.class), uint(4, record.ttl)];
  return Buffer.concat([recount(message, section, 1), ...head, withLength(record.data)]);
}

/** Where the name that starts at `offset` ends: with an empty label, or with a pointer of two bytes. */
export function endOfName(message: Buffer, offset: number): number {
  const length = message.readUInt8(offset);
  if (length === 0) return offset + 1;
  return length >= 0xc0 ? offset + 2 : endOfName(message, offset + 1 + length);
}

export function startOfLastRecord(message: Buffer): number {
  let offset = HEADER_BYTES;
  for (let questions = message.readUInt16BE(4); questions > 0; questions--) offset = endOfName(message, offset) + 4;
  let records = message.readUInt16BE(6) + message.readUInt16BE(8) + message.readUInt16BE(10);
  for (; records > 1; records--) {
    const lengthAt = endOfName(message, offset) + 8;
    offset = lengthAt + 2 + message.readUInt16BE(lengthAt);
  }
  return offset;
}
