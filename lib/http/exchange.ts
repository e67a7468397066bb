import { ServerResponse, type IncomingMessage } from 'node:http';
import type { Identity } from './identity';
import type { Pass } from '../access/hosts/passes';
import type { Client } from './client';

/** A request or an upgrade, with the means to answer it. Both take the same way through the server. */
export interface Exchange {
  request: IncomingMessage;
  response: ServerResponse;
  client: Client;
  /** The gateway's listeners may face the internet, and serve only the names that were given to them. */
  listener: 'main' | 'gateway';
  identity?: Identity;
  /** On a host other than the dashboard's, what the identity rests on. */
  pass?: Pass;
  /** The dashboard's origin, where it frames this other one. */
  framedBy?: string;
  /** The hash of the API key that came with it, valid or not. */
  keyHash?: string;
  /** For an upgrade, the bytes that followed its headers. */
  upgradeHead?: Buffer;
}

/** Node gives an upgrade only its socket. This lets it be refused, or answered, like any request. */
export function responseForUpgrade(request: IncomingMessage): ServerResponse {
  const { socket } = request;
  // Node has taken its own listener off, so a reset from here on would be an uncaught exception.
  socket.on('error', () => socket.destroy());
  const response = new ServerResponse(request);
  response.shouldKeepAlive = false;
  response.assignSocket(socket);
  socket.on('drain', () => response.emit('drain'));
  return response.once('finish', () => socket.destroySoon());
}
