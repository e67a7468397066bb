/** NTLM and Negotiate sign a connection in, not a request. https://www.rfc-editor.org/rfc/rfc4559#section-6 */
import type { Http2ServerRequest } from 'node:http2';
import type { Answer } from '../backend';
import type { Target } from '../backend/pool';
import { hasBody } from '../http/headers';
import type { Passage } from './door';

const SIGNS_CONNECTION_IN = /(?:^|,\s*)(?:ntlm|negotiate|kerberos)\b/i;
/** `NTLMSSP\0` and the message type 1, in Base64. */
const GREETING = /^\w+ TlRMTVNTUAAB/;

export interface Pin {
  /** Picks the same backend of several each time. */
  turn: number;
  owner: string;
}

/** Gives a client that uses such a sign-in connections of its own. */
export class Pins {
  private readonly turns = new WeakMap<object, number>();
  private readonly challengers = new Set<string>();
  private count = 0;

  of({ request, client, identity }: Passage): Pin | undefined {
    const { authorization = '', 'x-forwarded-for': hops } = request.headers;
    const isSigningIn = authorization !== '' && SIGNS_CONNECTION_IN.test(authorization);
    if (!isSigningIn && this.count === 0) return undefined;
    const connection = (request as unknown as Partial<Http2ServerRequest>).stream?.session ?? request.socket;
    if (isSigningIn && !this.turns.has(connection)) this.turns.set(connection, ++this.count);
    const turn = this.turns.get(connection);
    // A proxy in front carries many visitors on one connection.
    return turn
      ? { turn, owner: JSON.stringify([turn, client.address, hops, identity?.username, identity?.sessionId]) }
      : undefined;
  }

  noteAnswer({ status, headers }: Answer, { id }: Target): void {
    if (status === 401 && SIGNS_CONNECTION_IN.test(headers['www-authenticate']?.join() ?? '')) this.challengers.add(id);
  }

  /**
   * May the connection outlast a body, which its backend might not read? Only where that has asked for such a sign-in,
   * and never on a stranger's word. Their greeting can only be refused, so it goes without its body, as curl sends it.
   */
  staysOpen(passage: Passage, { id }: Target): boolean {
    const { headers } = passage.request;
    if (!this.challengers.has(id)) return false;
    if (passage.identity || !hasBody(headers)) return true;
    if (!GREETING.test(headers.authorization ?? '') || headers['transfer-encoding']) return false;
    passage.body = Buffer.alloc(0);
    return true;
  }
}
