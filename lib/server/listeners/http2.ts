import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Http2ServerRequest, Http2ServerResponse } from 'node:http2';

const PSEUDO_HEADERS = [':method', ':path', ':scheme', ':authority'];

/** What our code and Next's compression expect of a response, and Node's compatibility layer leaves out. */
const AS_HTTP1: PropertyDescriptorMap & ThisType<Http2ServerResponse> = {
  destroyed: {
    get(this: Http2ServerResponse) {
      return this.stream.destroyed;
    },
  },
  _header: {
    get(this: Http2ServerResponse) {
      return this.headersSent;
    },
  },
  _implicitHeader: {
    value(this: Http2ServerResponse) {
      this.writeHead(this.statusCode);
    },
  },
};

/** Dresses an HTTP/2 request as an HTTP/1 one, so that nothing behind the listener needs to tell them apart. */
export function asHttp1(request: Http2ServerRequest, response: Http2ServerResponse): [IncomingMessage, ServerResponse] {
  const { headers, stream } = request;
  // Next calls `hasOwnProperty` on them.
  Object.setPrototypeOf(headers, Object.prototype);
  headers.host = request.authority;
  for (const name of PSEUDO_HEADERS) if (name in headers) Object.defineProperty(headers, name, { enumerable: false });
  if (!stream.endAfterHeaders && headers['content-length'] === undefined) headers['transfer-encoding'] = 'chunked';
  Object.defineProperties(response, AS_HTTP1);
  return [request as unknown as IncomingMessage, response as unknown as ServerResponse];
}
