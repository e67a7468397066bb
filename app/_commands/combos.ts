import type { App } from '@/lib/config';
import { idOfCombo } from '@/lib/config/dashboard/key-combos';
import { KEY_ACTIONS, type KeyAction } from '@/lib/config/dashboard/keys';
import type { KeyCombo } from '@/lib/config/settings/keybindings';

export type Bindings = Partial<Record<KeyAction, KeyCombo[]>>;

export const ACTIONS = Object.keys(KEY_ACTIONS) as KeyAction[];

export const keysFor = (action: KeyAction, bindings: Bindings) => bindings[action] ?? KEY_ACTIONS[action].keys;

export const isSameCombo = (one: KeyCombo, other: KeyCombo) => idOfCombo(one) === idOfCombo(other);

/** More than one is a clash, which the first wins. */
export const actionsOn = (combo: KeyCombo, bindings: Bindings) =>
  ACTIONS.filter((action) => keysFor(action, bindings).some((own) => isSameCombo(own, combo)));

/** The app with this `shortcut`, or else the one at this place in the navigation. No action runs by its place. */
export function appOnDigit(digit: number, inOrder: App[]): App | undefined {
  const byPlace = inOrder[digit - 1];
  const isFree = !byPlace?.shortcut && byPlace?.open_mode !== 'http_action';
  return inOrder.find(({ shortcut }) => shortcut === digit) ?? (isFree ? byPlace : undefined);
}
