import { mayBeShortcut } from '@/lib/config/dashboard/key-combos';
import type { KeyCombo } from '@/lib/config/settings/keybindings';

/** The windows of a page's frames. Indexing passes by whatever the interceptor or an app has wrapped. */
export function framesIn(view: Window): Window[] {
  const frames: Window[] = [];
  for (let frame = view[0]; frame; frame = view[frames.length]) frames.push(frame);
  return frames;
}

/** Hears keys here, and in frames of this origin that have no interceptor to hand them over, such as a text file's. */
export function onKeyAnywhere(listener: (event: KeyboardEvent) => void, signal: AbortSignal): void {
  const options = { capture: true, signal };
  const listenEverywhere = () => listenIn(window);

  // Adding a listener twice does nothing, so there is no need to know which documents are new.
  function listenIn(view: Window): void {
    try {
      view.addEventListener('keydown', listener, options);
      view.document.addEventListener('load', onLoad, options);
      // Focus can enter a frame before it has finished loading.
      view.addEventListener('blur', listenEverywhere, { signal });
      framesIn(view).forEach(listenIn);
    } catch {
      // The frame is of another origin, and keeps its keys.
    }
  }

  function onLoad({ target }: Event): void {
    if ((target as Node).nodeName.endsWith('FRAME')) listenEverywhere();
  }

  listenEverywhere();
}

const HOLDS_FOCUS = '[role=dialog], dialog, [role=menu], [data-takes-keys]';

/** All keys belong to a dialog of ours. */
export function isOursToTake(event: KeyboardEvent, combo: KeyCombo): boolean {
  const isInApp = event.currentTarget !== window;
  const isHeld = !isInApp && (event.composedPath()[0] as Partial<Element>).closest?.(HOLDS_FOCUS);
  return !isHeld && mayBeShortcut(event, combo, isInApp);
}
