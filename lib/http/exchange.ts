import { ServerResponse, type IncomingMessage } from 'node:http';
import type { SecureContext, TLSSocket } from 'node:tls';
import type { Client } from './client';
import type { Identity, Pass } from './identity';

/** A request or an upgrade, with the means to answer it. Both take the same way through the server. */
export interface Exchange {
  request: IncomingMessage;
  response: ServerResponse;
  client: Client;
  /** The gateway's listeners may face the internet, and serve only the names that were given to them. An app's port serves that app alone. */
  listener: 'main' | 'gateway' | 'outside' | 'app';
  identity?: Identity;
  /** The session of the dashboard's own cookie, even while that gives no identity for want of a second step. */
  sessionId?: string;
  /** A second step is all that stands in its way. */
  needsSecondStep?: boolean;
  /** At a site, the app password that the identity rests on. */
  appPassword?: { userId: number; id: string };
  /** On a host other than the dashboard's, what the identity rests on. */
  pass?: Pass;
  /** The dashboard's origin, where it frames this other one. */
  framedBy?: string;
  /** The hash of the API key that came with it, valid or not. */
  keyHash?: string;
  /** Is told where a redirect sends the client. */
  onRedirect?(exchange: Exchange, location: string): void;
  /** For an upgrade, the bytes that followed its headers. */
  upgradeHead?: Buffer;
}

/** A connection on which a client certificate was asked for, and the context that judged it. */
export type JudgedSocket = TLSSocket & { judgedBy?: SecureContext };

/** A step gives `false` to leave an exchange to the next. */
export type Answered = boolean | Promise<unknown>;

/** Node gives an upgrade only its socket. This lets it be refused, or answered, like any request. */
export function responseForUpgrade(request: IncomingMessage): ServerResponse {
  const { socket } = request;
  const response = new ServerResponse(request);
  response.shouldKeepAlive = false;
  response.assignSocket(socket);
  socket.on('drain', () => response.emit('drain'));
  return response.once('finish', () => socket.destroySoon());
}

/** Calls the listener once, when the answer has been sent, the socket has closed or the client has left. */
export function whenOver({ request, response, upgradeHead }: Exchange, listener: () => void): void {
  const end = upgradeHead ? request.socket : response;
  if (end.destroyed) listener();
  else end.on('close', listener);
}
