/** What the dashboard and the frames in it say to each other. Neither bundle may bring in zod. */
import type { KeyCombo } from '../settings/keybindings';

/** A page that only posts `REACHED` to its parent, on any origin of ours. */
export const REACHED_PATH = '/.mullion/reached';
export const REACHED = 'mullion:reached';

/**
 * Leads to the path that follows it. A frame enters an isolated app by it, so that neither a cache nor a service worker
 * can answer before Mullion has seen who is there.
 */
export const ENTRY_FOLDER = '/.mullion/open';

/** Each page posts this to the dashboard as it starts, with the port over which the rest is said. */
export const HELLO = 'mullion:hello';

/** The proxy's page for an app that fails has this attribute. From another origin, it posts `FAILED` once it has loaded. */
export const FAILURE_MARK = 'data-mullion-failure';
export const FAILED = 'mullion:failed';

export type FromFrame =
  | { type: 'page'; href: string }
  | { type: 'title'; title: string }
  | { type: 'badge'; count: number }
  | { type: 'focus' | 'bye' }
  | { type: 'key'; combo: KeyCombo };

/** `keys` names the shortcuts that the frame is to hand over. */
export type ToFrame = { type: 'keys'; names: string[] } | { type: 'reload' };
