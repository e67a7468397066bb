import { connect } from 'node:net';
import { decode, type DecodedPacket } from 'dns-packet';
import { parseNameServer } from '../../../../config/values/name-server';
import { sign, verify, type TsigKey } from './tsig';
import { withLength } from './wire';

const TIMEOUT = 15_000;

/** RFC 8945, section 5.2. Each arrives under the response code NOTAUTH. */
const KEY_COMPLAINTS: Record<number, (key: TsigKey) => string> = {
  16: ({ name }) => `has another secret for the key "${name}" (BADSIG)`,
  17: ({ name, algorithm }) => `knows no key "${name}" with the algorithm ${algorithm} (BADKEY)`,
  18: () => "has a clock that is over five minutes from this machine's. Set both right (BADTIME)",
};

/** Over TCP, where nothing is cut short or has to be sent twice. The length in front limits a reply to 64 kB. */
async function roundTrip(server: string, message: Buffer): Promise<Buffer> {
  const address = parseNameServer(server);
  if (!address) throw new Error(`"${server}" is not the address of a name server.`);
  const signal = AbortSignal.timeout(TIMEOUT);
  const socket = connect({ ...address, signal });
  socket.write(withLength(message));
  let received = Buffer.alloc(0);
  let cause: string | undefined = 'it closed the connection';
  try {
    for await (const chunk of socket) {
      received = Buffer.concat([received, chunk as Buffer]);
      const end = received.length < 2 ? Infinity : 2 + received.readUInt16BE(0);
      if (received.length >= end) return received.subarray(2, end);
    }
  } catch (error) {
    cause = signal.aborted ? `nothing came in ${TIMEOUT / 1000} seconds` : (error as NodeJS.ErrnoException).code;
  }
  throw new Error(`The name server ${server} gave no answer over TCP (${cause}).`);
}

export interface Reply extends DecodedPacket {
  code: number;
}

/** Sends a signed message. A reply that claims success must be signed too. */
export async function exchange(server: string, key: TsigKey, message: Buffer): Promise<Reply> {
  const { signed, mac } = sign(message, key);
  const bytes = await roundTrip(server, signed);
  let reply: Reply, signature: ReturnType<typeof verify>;
  try {
    reply = { ...decode(bytes), code: bytes.readUInt16BE(2) & 0xf };
    signature = verify(bytes, key, mac);
  } catch {
    throw new Error(`The name server ${server} sent something that is not DNS.`);
  }
  if (signature.error) {
    const complaint = KEY_COMPLAINTS[signature.error]?.(key) ?? `refuses the signature (error ${signature.error})`;
    throw new Error(`The name server ${server} ${complaint}.`);
  }
  if (!signature.isGenuine && (reply.code === 0 || reply.flag_aa)) {
    throw new Error(`The answer from ${server} is not signed with the key "${key.name}", so it cannot be trusted.`);
  }
  return reply;
}
