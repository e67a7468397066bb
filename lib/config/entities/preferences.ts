import type * as z from 'zod';
import { choice, fields, list, text } from '../values/fields';

const pinSchema = fields({
  /** What follows the `#` in a link: an app's slug, and perhaps one of its pages. */
  link: text(2048).regex(/^[^/#+?\s]+(\/\S*)?$/, 'must be an app’s slug, or a slug and a page such as sonarr/calendar'),
  title: text(200).optional(),
});

/** What each person chooses for themselves. An absent theme means the dashboard's. */
export const preferencesSchema = fields({
  pins: list(pinSchema, 50).default([]),
  theme_family: text(64).optional(),
  theme_variant: choice(['dark', 'light', 'system']).optional(),
});

export type Preferences = z.output<typeof preferencesSchema>;
export type Pin = z.output<typeof pinSchema>;
