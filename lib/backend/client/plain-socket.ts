import { connect, Socket } from 'node:net';
import { realPathOf } from '../../basics/real-path';
import { liesUnder } from '../../config/values/local-path';
import type { Backend } from '../address';
import { notLocal } from './errors';

/** Fails as a connection does: soon, and by an event. */
export const failedSocket = (error: Error): Socket => new Socket().destroy(error);

/** Connects without TLS, by TCP or to a Unix socket. */
export function connectPlainly({ url: { hostname, port }, socket }: Backend): Socket {
  if (!socket) return connect({ host: hostname.replace(/^\[|\]$/g, ''), port: Number(port || 80) });
  // Whoever may write to the folder could put a link to Docker's socket there.
  const path = realPathOf(socket.path);
  return socket.within.some((folder) => liesUnder(path, realPathOf(folder))) ? connect(path) : failedSocket(notLocal());
}
