import type { App } from '@/lib/config';
import { KEY_ACTIONS, type KeyAction } from '@/lib/config/dashboard/keys';
import type { KeyCombo } from '@/lib/config/settings/keybindings';

export type Bindings = Partial<Record<KeyAction, KeyCombo[]>>;
type KeyPress = Pick<KeyboardEvent, 'key' | 'ctrlKey' | 'altKey' | 'shiftKey' | 'metaKey' | 'getModifierState'>;

export const ACTIONS = Object.keys(KEY_ACTIONS) as KeyAction[];

export const keysFor = (action: KeyAction, bindings: Bindings) => bindings[action] ?? KEY_ACTIONS[action].keys;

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

export const isSameCombo = (one: KeyCombo, other: KeyCombo) =>
  nameOfCombo(one).toLowerCase() === nameOfCombo(other).toLowerCase();

/** More than one is a clash, which the first wins. */
export const actionsOn = (combo: KeyCombo, bindings: Bindings) =>
  ACTIONS.filter((action) => keysFor(action, bindings).some((own) => isSameCombo(own, combo)));

/** The app with this `shortcut`, or else the one at this place in the navigation. No action runs by its place. */
export function appOnDigit(digit: number, inOrder: App[]): App | undefined {
  const byPlace = inOrder[digit - 1];
  const isFree = !byPlace?.shortcut && byPlace?.open_mode !== 'http_action';
  return inOrder.find(({ shortcut }) => shortcut === digit) ?? (isFree ? byPlace : undefined);
}
