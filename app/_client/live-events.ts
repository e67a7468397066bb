import type { QueryClient } from '@tanstack/react-query';
import type { LiveEvent } from '@/lib/server/events';
import { coalesce } from './coalesce';
import { ownUrl } from './urls';

const LONGEST_WAIT_MS = 15_000;

const announcer = new EventTarget();

/** Calls the listener with each event of that type. Returns the function that stops it. */
export function onLiveEvent<Type extends LiveEvent['type']>(
  type: Type,
  listener: (event: Extract<LiveEvent, { type: Type }>) => void,
): () => void {
  const hear = (event: Event) => listener((event as CustomEvent<Extract<LiveEvent, { type: Type }>>).detail);
  announcer.addEventListener(type, hear);
  return () => announcer.removeEventListener(type, hear);
}

const WANTED = 'widgets-wanted';
let wantsWidgets = false;

/** The server reads widgets only while some dashboard wants them. */
export function wantWidgets(isWanted: boolean): void {
  wantsWidgets = isWanted;
  announcer.dispatchEvent(new Event(WANTED));
}

/** Keeps the cache fresh for as long as the dashboard is open. Returns the function that stops it. */
export function followLiveEvents(client: QueryClient, seededAt: number): () => void {
  let socket: WebSocket;
  let retry: ReturnType<typeof setTimeout> | undefined;
  let failures = 0;
  const refresh = coalesce(() => client.invalidateQueries());

  function tellOfWidgets(): void {
    if (socket.readyState === WebSocket.OPEN) socket.send(wantsWidgets ? 'widgets=on' : 'widgets=off');
  }

  function connect(): void {
    socket = new WebSocket(location.origin.replace('http', 'ws') + ownUrl('/api/events'), 'no-widgets');
    socket.onopen = () => {
      if (failures > 0) refresh();
      failures = 0;
      if (wantsWidgets) tellOfWidgets();
    };
    socket.onmessage = ({ data }: MessageEvent<string>) => {
      const event = JSON.parse(data) as LiveEvent;
      if (event.type === 'changed' && (event.at ?? Infinity) >= seededAt) refresh();
      announcer.dispatchEvent(new CustomEvent(event.type, { detail: event }));
    };
    // The server closes the socket when a session ends, which this read then finds out.
    socket.onclose = () => {
      void client.invalidateQueries({ queryKey: ['identity'], refetchType: 'all' });
      retry = setTimeout(connect, Math.min(500 * 2 ** failures++, LONGEST_WAIT_MS));
    };
  }

  /** The sign-in page says so when it finds itself in an app's frame. */
  function onMessage({ origin, data }: MessageEvent<{ type?: string; step?: number } | null>): void {
    if (origin !== location.origin || data?.type !== 'mullion:signed-out') return;
    const back = location.pathname + location.search;
    location.assign(
      `${ownUrl('/signin')}?return=${encodeURIComponent(back)}${data.step === 2 ? '&step=2' : ''}${location.hash}`,
    );
  }

  connect();
  addEventListener('message', onMessage);
  announcer.addEventListener(WANTED, tellOfWidgets);
  return () => {
    clearTimeout(retry);
    socket.onclose = null;
    socket.close();
    removeEventListener('message', onMessage);
    announcer.removeEventListener(WANTED, tellOfWidgets);
  };
}
