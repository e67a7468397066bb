import type * as z from 'zod';
import { fields, flag, list, text } from '../values/fields';
import { KEY_ACTIONS, type KeyAction } from '../dashboard/keys';

const comboSchema = fields({
  /** As `KeyboardEvent.key` gives it. The space bar is `Space`. */
  key: text(32),
  ctrl: flag.optional(),
  alt: flag.optional(),
  shift: flag.optional(),
  meta: flag.optional(),
});

export type KeyCombo = z.output<typeof comboSchema>;

const combos = list(comboSchema, 8).optional();
const actions = Object.keys(KEY_ACTIONS).map((action) => [action, combos]);

export const keybindingSettings = fields({
  /** An action that is absent has its usual keys, and one with an empty list has none. */
  bindings: fields(Object.fromEntries(actions) as Record<KeyAction, typeof combos>).prefault({}),
});
