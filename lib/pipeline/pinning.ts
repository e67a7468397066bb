/** NTLM and Negotiate sign a connection in, not a request. https://www.rfc-editor.org/rfc/rfc4559#section-6 */
import type { Http2ServerRequest } from 'node:http2';
import type { Answer } from '../backend';
import type { Target } from '../backend/pool';
import type { Passage } from './door';

const SIGNS_CONNECTION_IN = /(?:^|,\s*)(?:ntlm|negotiate|kerberos)\b/i;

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

  /** Has this backend asked for such a sign-in? A client's word alone must not keep a connection open after a body. */
  isAskedForBy({ id }: Target): boolean {
    return this.challengers.has(id);
  }
}
