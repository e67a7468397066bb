// The interceptor includes this file, so nothing that it imports may bring in zod.
import type { KeyCombo } from '../settings/keybindings';

type KeyPress = Pick<KeyboardEvent, 'key' | 'ctrlKey' | 'altKey' | 'shiftKey' | 'metaKey' | 'getModifierState'>;

/** Whether `?` or `1` needs Shift depends on the keyboard's layout, so for such keys it does not count. */
const isSymbol = (key: string) => key.length === 1 && key.toLowerCase() === key.toUpperCase();

export function comboOf(press: KeyPress): KeyCombo {
  // Windows reports AltGr, which types characters, as Ctrl and Alt.
  const isTyping = press.getModifierState('AltGraph');
  const key = press.key === ' ' ? 'Space' : press.key;
  return {
    key: key.length === 1 ? key.toLowerCase() : key,
    ...(press.ctrlKey && !isTyping && { ctrl: true }),
    ...(press.altKey && !isTyping && { alt: true }),
    ...(press.shiftKey && !isSymbol(key) && { shift: true }),
    ...(press.metaKey && { meta: true }),
  };
}

/** The keys to press, in the usual order. */
export function partsOf({ key, ctrl, alt, shift, meta }: KeyCombo): string[] {
  const name = key.replace(/^Arrow/, '').replace(/^./, (first) => first.toUpperCase());
  return [ctrl && 'Ctrl', alt && 'Alt', shift && !isSymbol(key) && 'Shift', meta && '⌘', name].flatMap(
    (part) => part || [],
  );
}

export const nameOfCombo = (combo: KeyCombo) => partsOf(combo).join('+');

export const idOfCombo = (combo: KeyCombo) => nameOfCombo(combo).toLowerCase();

const TAKES_TEXT = 'input, textarea, select, [contenteditable]:not([contenteditable=false])';

/** Keys that type belong to a field, and plain keys to an app. */
export function mayBeShortcut(event: KeyboardEvent, { ctrl, alt, meta }: KeyCombo, isInApp: boolean): boolean {
  if (event.isComposing) return false;
  if (ctrl || meta) return true;
  // On a Mac, Alt types characters and moves by words.
  return !(event.composedPath()[0] as Partial<Element>).closest?.(TAKES_TEXT) && (alt || !isInApp);
}
