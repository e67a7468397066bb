// The dashboard's first load includes this file, so nothing that it imports may bring in zod.
import type { KeyCombo } from '../settings/keybindings';

const action = (label: string, ...keys: KeyCombo[]) => ({ label, keys });
const app = (digit: number) => action(`App ${digit}`, { key: String(digit) });

/** What a key can do, and the keys that do it unless the settings say otherwise. Muximux 3 uses the same names. */
export const KEY_ACTIONS = {
  search: action('Command palette', { key: 'k', ctrl: true }, { key: 'k', meta: true }),
  shortcuts: action('Keyboard shortcuts', { key: '?' }),
  home: action('Overview', { key: 'h' }),
  nextApp: action('Next app', { key: 'n' }),
  prevApp: action('Previous app', { key: 'p' }),
  refresh: action('Reload the app', { key: 'r' }),
  popOut: action('Pop the app out'),
  closeApp: action('Close the app'),
  fullscreen: action('Full screen', { key: 'f' }),
  navigation: action('Fold or unfold the navigation', { key: 'b' }),
  settings: action('Settings', { key: 's' }),
  logs: action('Logs', { key: 'l' }),
  app1: app(1),
  app2: app(2),
  app3: app(3),
  app4: app(4),
  app5: app(5),
  app6: app(6),
  app7: app(7),
  app8: app(8),
  app9: app(9),
};

export type KeyAction = keyof typeof KEY_ACTIONS;
