import { fields, text } from '../values/fields';

export const MAX_API_KEYS = 200;

export const apiKeySchema = fields({ name: text(100) });

export interface ApiKey {
  id: number;
  name: string;
  /** The key's last characters, to tell it from others. */
  hint: string;
  /** ISO 8601. */
  created_at: string;
}
