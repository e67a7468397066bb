import * as z from 'zod';
import { anyText, count, time } from '../api/shapes';
import { fields, text } from '../values/fields';

export const MAX_API_KEYS = 200;

export const apiKeySchema = fields({ name: text(100) });

/** `hint` is the key's last characters, to tell it from others. */
export const apiKey = z.object({ id: count, name: anyText, hint: anyText, created_at: time });

export type ApiKey = z.output<typeof apiKey>;
