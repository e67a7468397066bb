import type { JSONValue } from '@jmespath-community/jmespath';
import type { RawData, WebSocket } from 'ws';
import { backendAt, noAnswer } from '../../backend';
import { connectSecurely } from '../../backend/client/tls';
import { optionsForApp, tlsTermsOf } from '../../backend/probe';
import { failureFor, MOST_MEGABYTES, TIMEOUT_MS, unreached, WidgetFailure } from '../failure';
import type { Service } from '../service';
import { valueOf } from '../values';

function parsed(data: RawData): JSONValue {
  try {
    return JSON.parse(String(data)) as JSONValue;
  } catch {
    return null;
  }
}

/** JSON-RPC 2.0 over a WebSocket with TLS, one call at a time. Any failure closes it. */
export class RpcSocket {
  private lastId = 0;
  private waiting?: { resolve: (answer: JSONValue) => void; reject: (error: unknown) => void };

  private constructor(
    private readonly socket: WebSocket,
    private readonly url: URL,
  ) {
    socket
      .on('open', () => this.waiting?.resolve(null))
      .on('message', (data) => {
        const answer = parsed(data);
        if (valueOf('id', answer) === this.lastId) this.waiting?.resolve(answer);
      })
      .on('error', (error) => this.waiting?.reject(error))
      .on('close', () => this.waiting?.reject(new Error('closed')));
  }

  static async open({ app, base, url }: Service, path: string): Promise<RpcSocket> {
    const { WebSocket } = await import('ws');
    const backend = backendAt(url, { timeoutMs: TIMEOUT_MS, ...tlsTermsOf(app) });
    const socket = new WebSocket(base + path, {
      headers: optionsForApp(app, url).headers,
      maxPayload: MOST_MEGABYTES * 1024 * 1024,
      createConnection: () => connectSecurely(backend, url.host, `widget ${JSON.stringify(backend)}`).unref(),
    });
    const line = new RpcSocket(socket, url);
    // A server with no socket there answers with its page, or leads to it.
    socket.on('unexpected-response', (_, { statusCode = 0 }) =>
      line.waiting?.reject(failureFor(statusCode < 400 ? 404 : statusCode, path)),
    );
    await line.next();
    return line;
  }

  get isOpen(): boolean {
    return this.socket.readyState === this.socket.OPEN;
  }

  /** Gives the whole answer, with its `result` or `error`. */
  call(method: string, ...params: JSONValue[]): Promise<JSONValue> {
    const answer = this.next();
    const request = JSON.stringify({ jsonrpc: '2.0', id: ++this.lastId, method, params });
    this.socket.send(request, (error) => error && this.waiting?.reject(error));
    return answer;
  }

  close(): void {
    this.socket.terminate();
  }

  private async next(): Promise<JSONValue> {
    const deadline = setTimeout(() => this.waiting?.reject(noAnswer()), TIMEOUT_MS);
    try {
      return await new Promise((resolve, reject) => (this.waiting = { resolve, reject }));
    } catch (error) {
      this.close();
      throw error instanceof WidgetFailure ? error : unreached(error, this.url);
    } finally {
      clearTimeout(deadline);
    }
  }
}
