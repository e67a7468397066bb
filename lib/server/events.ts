import type { WebSocket, WebSocketServer } from 'ws';
import { mayReachDashboard } from '../access/allowed-addresses';
import { ADMINS, EVERY_USER, may, type Rules } from '../access/decide';
import type { Gate } from '../access/gate';
import type { LogEntry } from '../config/api/log';
import type { HealthEvent } from '../health/monitor';
import type { Answered, Exchange } from '../http/exchange';
import { sendNotice } from '../http/notice';
import type { Identity } from '../http/identity';
import type { SnapshotSource } from '../store/snapshot';
import type { Viewer, WidgetEvent } from '../widgets';

/** What open dashboards are told. */
export type LiveEvent =
  /** A page hears nothing between its rendering and its socket's opening, so a new socket is told `at` what time. */
  | { type: 'changed'; at?: number }
  | { type: 'log'; entries: LogEntry[] }
  | { type: 'audit' }
  | HealthEvent
  | WidgetEvent;

const PING_EVERY_MS = 30_000;
const MOST_UNSENT_BYTES = 1024 * 1024;
const OTHER_SITE = { status: 403, title: 'Refused', cause: 'Pages of other sites may not listen to events.' };

/** A listener that cannot keep up is dropped, and reconnects. */
function send(socket: WebSocket, message: string): void {
  if (socket.bufferedAmount > MOST_UNSENT_BYTES) socket.terminate();
  else socket.send(message);
}

/** The socket at `/api/events`, over which open dashboards hear of changes. It takes no orders, but for whether to send widgets. */
export class Events {
  private readonly listeners = new Map<WebSocket, Exchange>();
  private readonly looking = new Map<WebSocket, Viewer>();
  private greet?: (viewer: Viewer) => void;
  private changedAt = 0;
  private server: Promise<WebSocketServer> | undefined;

  constructor(
    private readonly store: SnapshotSource,
    private readonly gate: Gate,
  ) {
    store.subscribe(() => {
      this.changedAt = Date.now();
      this.publish({ type: 'changed' });
    });
    // Keeps proxies in front from closing a quiet socket.
    setInterval(() => this.listeners.forEach((_, socket) => socket.ping()), PING_EVERY_MS).unref();
  }

  /** Tells everyone whom the rules allow. */
  publish(event: LiveEvent, audience: Rules = EVERY_USER, forAdmins = event): void {
    let message: string | undefined;
    let adminsMessage: string | undefined;
    for (const [socket, { identity }] of this.listeners) {
      if (may(identity, ADMINS)) send(socket, (adminsMessage ??= JSON.stringify(forAdmins)));
      else if (may(identity, audience)) send(socket, (message ??= JSON.stringify(event)));
    }
  }

  /** Tells one person, on all their devices. */
  tell({ username }: Identity, event: LiveEvent): void {
    for (const [socket, { identity }] of this.listeners)
      if (identity?.username === username) send(socket, JSON.stringify(event));
  }

  /** Those who want widgets just now. */
  viewers = (): Viewer[] => [...this.looking.values()];

  /** Names who is told of each new viewer. */
  onViewer(listener: (viewer: Viewer) => void): void {
    this.greet = listener;
  }

  serve(exchange: Exchange): Answered {
    return exchange.upgradeHead !== undefined && exchange.request.url === '/api/events' && this.accept(exchange);
  }

  private async accept(exchange: Exchange): Promise<void> {
    const { request, response, client, upgradeHead = Buffer.alloc(0) } = exchange;
    const { origin = client.origin } = request.headers;
    if (origin !== client.origin && origin !== `https://${client.host}`) return sendNotice(exchange, OTHER_SITE);

    this.gate.watch(
      exchange,
      () => may(exchange.identity, EVERY_USER) && mayReachDashboard(client, this.store.snapshot),
    );
    this.server ??= import('ws').then((ws) => new ws.WebSocketServer({ noServer: true, maxPayload: 1024 }));
    const server = await this.server;
    response.detachSocket(request.socket);
    server.handleUpgrade(request, request.socket, upgradeHead, (socket) => {
      this.listeners.set(socket, exchange);
      if (this.changedAt) socket.send(JSON.stringify({ type: 'changed', at: this.changedAt } satisfies LiveEvent));
      socket.on('error', () => socket.terminate());
      socket.on('close', () => [this.listeners, this.looking].forEach((sockets) => sockets.delete(socket)));
      socket.on('message', (data: Buffer) => this.hear(socket, exchange, data.toString()));
      if (socket.protocol !== 'no-widgets') this.hear(socket, exchange, 'widgets=on');
    });
  }

  private hear(socket: WebSocket, exchange: Exchange, message: string): void {
    if (message === 'widgets=off') this.looking.delete(socket);
    if (message !== 'widgets=on' || this.looking.has(socket)) return;
    const viewer = {
      // The gate keeps it up to date.
      get identity() {
        return exchange.identity;
      },
      send: (text: string) => send(socket, text),
    };
    this.looking.set(socket, viewer);
    this.greet?.(viewer);
  }
}
