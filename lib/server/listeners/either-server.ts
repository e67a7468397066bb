import type { Socket } from 'node:net';
import type { SnapshotSource } from '../../store/snapshot';
import { HEADERS_MS, speakHttp1, type Handlers } from './http1';
import type { Protocol } from './listen';
import type { ServerCertificates } from './tls-server';

/** https://www.rfc-editor.org/rfc/rfc8446#section-5.1 */
const TLS_HANDSHAKE = 22;

/** Speaks HTTP or HTTPS, as the client does: one dashboard can be reached in both ways. Neither costs anything until then. */
export function speakEither(handlers: Handlers, store: SnapshotSource, names: ServerCertificates): Protocol {
  let plain: Protocol | undefined;
  let secure: Promise<Protocol> | undefined;

  async function serveSecure(socket: Socket): Promise<void> {
    const protocol = await (secure ??= import('./tls-server').then((tls) => tls.speakTls(handlers, store, names)));
    if (!socket.destroyed) protocol.serve(socket);
  }

  return {
    serve(socket) {
      const silence = setTimeout(() => socket.destroy(), HEADERS_MS);
      socket.once('close', () => clearTimeout(silence));
      socket.resume().once('data', (start: Buffer) => {
        clearTimeout(silence);
        socket.pause().unshift(start);
        if (start[0] === TLS_HANDSHAKE) void serveSecure(socket);
        else (plain ??= speakHttp1(handlers)).serve(socket);
      });
    },
    close() {
      plain?.close?.();
      void secure?.then((protocol) => protocol.close?.());
    },
  };
}
