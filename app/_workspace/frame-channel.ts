/** The dashboard's end of the line to each frame. An app can say anything on it, so nothing is taken on trust. */
import { HELLO, type FromFrame, type ToFrame } from '@/lib/config/dashboard/frame-channel';
import type { KeyCombo } from '@/lib/config/settings/keybindings';

const LONGEST_TEXT = 8000;

const ports = new Set<MessagePort>();
const keyListeners = new Set<(combo: KeyCombo, isTrusted: boolean) => void>();
let offered: ToFrame & { type: 'keys' } = { type: 'keys', names: [] };

/** Names the shortcuts that frames are to hand over. */
export function offerKeys(names: string[]): void {
  if (names.join('\n') === offered.names.join('\n')) return;
  offered = { type: 'keys', names };
  for (const port of ports) port.postMessage(offered);
}

export function onKeyFromFrame(listener: (combo: KeyCombo, isTrusted: boolean) => void, signal: AbortSignal): void {
  keyListeners.add(listener);
  signal.addEventListener('abort', () => keyListeners.delete(listener));
}

const isText = (value: unknown): value is string => typeof value === 'string' && value.length <= LONGEST_TEXT;

/** By hand, since zod would weigh more than the rest of the first load's own code. */
export function readMessage(data: unknown): FromFrame | undefined {
  const { type, href, title, count, combo } = Object(data) as Record<string, unknown>;
  const { key, ctrl, alt, shift, meta } = Object(combo) as Record<string, unknown>;
  if (type === 'page') return { type, href: isText(href) ? href : '' };
  if (type === 'title' && isText(title)) return { type, title };
  if (type === 'badge' && Number.isSafeInteger(count) && Number(count) >= 0) return { type, count: Number(count) };
  if (type === 'key' && isText(key))
    return { type, combo: { key, ctrl: !!ctrl, alt: !!alt, shift: !!shift, meta: !!meta } };
  return type === 'focus' || type === 'bye' ? { type } : undefined;
}

/** Once a frame has been focused by script, Chromium goes on naming it when the focus moves to another. */
const mayHaveFocus = (frame: HTMLIFrameElement) =>
  document.activeElement?.nodeName === 'IFRAME' && !frame.closest('[inert]');

export type Heard = Exclude<FromFrame, { type: 'key' }> | { type: 'hello' };

export interface Channel {
  /** Says whether there was a page to ask. */
  reload(): boolean;
  /** Its page has gone, and none has greeted since. */
  hangUp(): void;
}

/** Listens to the pages that `origin` shows in the frame. An isolated app's keys and focus count only while it may have the focus. */
export function openChannel(
  frame: HTMLIFrameElement,
  origin: string,
  hear: (message: Heard) => void,
  signal: AbortSignal,
): Channel {
  let port: MessagePort | undefined;

  function hangUp(): void {
    if (port) ports.delete(port);
    port?.close();
    port = undefined;
  }

  const isTrusted = origin === location.origin;

  function onMessage({ data }: MessageEvent<unknown>): void {
    const message = readMessage(data);
    if (!message || ((message.type === 'key' || message.type === 'focus') && !isTrusted && !mayHaveFocus(frame)))
      return;
    if (message.type !== 'key') return hear(message);
    for (const listener of keyListeners) listener(message.combo, isTrusted);
  }

  function onHello(event: MessageEvent<{ type?: unknown } | null>): void {
    if (event.source !== frame.contentWindow || event.origin !== origin || event.data?.type !== HELLO) return;
    hangUp();
    hear({ type: 'hello' });
    [port] = event.ports;
    if (!port) return;
    ports.add(port);
    port.onmessage = onMessage;
    port.postMessage(offered);
  }

  addEventListener('message', onHello, { signal });
  signal.addEventListener('abort', hangUp);
  return { hangUp, reload: () => (port?.postMessage({ type: 'reload' } satisfies ToFrame), port !== undefined) };
}
