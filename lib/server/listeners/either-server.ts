import { createServer, type Server, type Socket } from 'node:net';
import type { TlsContexts } from '../../pipeline/limits';
import type { SnapshotSource } from '../../store/snapshot';
import { createHttpServer, HEADERS_MS, TCP, type Handlers } from './listen';

/** https://www.rfc-editor.org/rfc/rfc8446#section-5.1 */
const TLS_HANDSHAKE = 22;

/** Speaks HTTP or HTTPS, as the client does: one dashboard can be reached in both ways. Neither costs anything until then. */
export function createEitherServer(handlers: Handlers, store: SnapshotSource, names: TlsContexts): Server {
  let plain: Server | undefined;
  let secure: Promise<Server> | undefined;

  function servePlain(socket: Socket): void {
    // It never listens itself, and only this event starts its watch for slow headers.
    if (!plain) (plain = createHttpServer(handlers)).emit('listening');
    socket.allowHalfOpen = true;
    plain.emit('connection', socket);
    socket.resume();
  }

  async function serveSecure(socket: Socket): Promise<void> {
    const server = await (secure ??= import('./tls-server').then((tls) => tls.createTlsServer(handlers, store, names)));
    if (!socket.destroyed) server.emit('connection', socket);
  }

  return createServer(TCP, (socket) => {
    const silence = setTimeout(() => socket.destroy(), HEADERS_MS);
    socket.on('error', () => socket.destroy()).once('close', () => clearTimeout(silence));
    socket.once('data', (start: Buffer) => {
      clearTimeout(silence);
      socket.pause().unshift(start);
      if (start[0] === TLS_HANDSHAKE) void serveSecure(socket);
      else servePlain(socket);
    });
  }).on('close', () => plain?.close());
}
