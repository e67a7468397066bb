import { createServer as createHttp2Server } from 'node:http2';
import type { Socket } from 'node:net';
import tls, { type SecureContext, type TLSSocket } from 'node:tls';
import { oncePer } from '../../basics/once-per';
import type { KeyPair } from '../../certificates/key-files';
import { findSite } from '../../gateway/site-table';
import { withoutFinalDot } from '../../http/client';
import type { TlsContexts } from '../../pipeline/limits';
import type { SnapshotSource } from '../../store/snapshot';
import { asHttp1 } from './http2';
import { HEADERS_MS, MOST_HEADER_BYTES, speakHttp1, type Handlers } from './http1';
import type { Protocol } from './listen';

export interface ServerCertificates extends TlsContexts {
  /** For a client that sends no name. */
  readonly dashboardPair: KeyPair | undefined;
}

const HANDSHAKE_MS = 20_000;
const IDLE_SESSION_MS = 300_000;
const LINGER_MS = 30_000;
const TLS = {
  minVersion: 'TLSv1.2',
  ALPNProtocols: ['h2', 'http/1.1'],
  handshakeTimeout: HANDSHAKE_MS,
} satisfies tls.TlsOptions;

function createProtocolSwitch(handlers: Handlers, http1: Protocol): (socket: TLSSocket) => void {
  const http2 = createHttp2Server({
    settings: { maxConcurrentStreams: 250, initialWindowSize: 1024 * 1024, maxHeaderListSize: MOST_HEADER_BYTES },
    // As in HTTP/1. Each cookie is a header here, and the default is 128.
    maxHeaderListPairs: 2000,
    maxSessionMemory: 64,
  })
    .on('request', (request, response) => {
      // Node holds a client to `maxHeaderListSize` only once that has acknowledged the settings.
      const headerBytes = request.rawHeaders.reduce((sum, { length }) => sum + length, 0);
      if (headerBytes > MOST_HEADER_BYTES) response.writeHead(431).end();
      else handlers.onRequest(...asHttp1(request, response));
    })
    .on('session', (session) => {
      // The default of 64 KB makes uploads crawl over any distance.
      session.setLocalWindowSize(4 * 1024 * 1024);
      const firstRequest = setTimeout(() => session.destroy(), HEADERS_MS);
      for (const event of ['stream', 'close']) session.once(event, () => clearTimeout(firstRequest));
      // Closing lets streams that are under way finish.
      session.setTimeout(IDLE_SESSION_MS, () => session.close());
    });
  return (socket) => {
    if (socket.alpnProtocol !== 'h2') return http1.serve(socket);
    // After a session has closed, Node waits for the client to close too.
    socket.once('finish', () => {
      const linger = setTimeout(() => socket.destroy(), LINGER_MS).unref();
      socket.once('close', () => clearTimeout(linger));
    });
    http2.emit('connection', socket);
  };
}

/** Empty if there is none. Undefined for a hello that cannot be read here, such as one in several records. */
async function nameInHello(socket: Socket): Promise<string | undefined> {
  const timer = setTimeout(() => socket.destroy(), HANDSHAKE_MS);
  socket.once('close', () => clearTimeout(timer));
  const { getExtensionData, readTlsClientHello } = await import('read-tls-client-hello');
  const hello = await readTlsClientHello(socket).catch(() => undefined);
  clearTimeout(timer);
  return hello && (getExtensionData(hello, 'sni')?.serverName?.toLowerCase() ?? '');
}

/**
 * TLS 1.2 and later, with HTTP/2. A name that demands a client certificate gets a TLS server of its own: browsers are
 * then prompted only there, and a session from another name cannot be resumed to get past the check.
 */
export function speakTls(handlers: Handlers, store: SnapshotSource, names: ServerCertificates): Protocol {
  const http1 = speakHttp1(handlers);
  const serve = createProtocolSwitch(handlers, http1);
  const dropFailed = (_: Error, socket: TLSSocket) => socket.destroy();
  const common = tls
    .createServer({ ...TLS, SNICallback: (name, use) => use(null, names.contextFor(name.toLowerCase())) }, serve)
    .on('tlsClientError', dropFailed);
  const demanding = new WeakMap<SecureContext, tls.Server>();

  // As the common server's own certificate, it would also go to names that have none, or one with another kind of key.
  const nameless = oncePer((pair: KeyPair) =>
    tls.createServer({ ...TLS, ...pair }, serve).on('tlsClientError', dropFailed),
  );

  function serverFor(name: string | undefined): tls.Server {
    if (name === undefined) return common;
    if (!name && names.dashboardPair) return nameless(names.dashboardPair);
    const judgedBy = findSite(store.snapshot, withoutFinalDot(name))?.site.client_ca
      ? names.contextFor(name)
      : undefined;
    if (!judgedBy) return common;
    // A bad certificate is let through the handshake, so that a page can say what is wrong with it.
    const options = { ...TLS, requestCert: true, rejectUnauthorized: false, ca: [] };
    const server =
      demanding.get(judgedBy) ??
      tls
        .createServer({ ...options, SNICallback: (_, use) => use(null, judgedBy) }, (socket) =>
          serve(Object.assign(socket, { judgedBy })),
        )
        .on('tlsClientError', dropFailed);
    demanding.set(judgedBy, server);
    return server;
  }

  return {
    serve(socket) {
      const needsName = names.dashboardPair ?? store.snapshot.sites.some(({ client_ca }) => client_ca);
      if (!needsName) return void common.emit('connection', socket);
      void nameInHello(socket).then((name) => socket.destroyed || serverFor(name).emit('connection', socket));
    },
    close: () => http1.close?.(),
  };
}
