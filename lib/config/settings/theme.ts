import * as z from 'zod';
import { choice, fields, text } from '../values/fields';

const MAX_CSS_LENGTH = 50_000;

export const themeSettings = fields({
  family: text(64).default('default'),
  variant: choice(['dark', 'light', 'system']).default('system'),
  custom_css: z
    .string('must be text')
    .max(MAX_CSS_LENGTH, `must be at most ${MAX_CSS_LENGTH.toLocaleString('en')} characters`)
    .optional(),
});
