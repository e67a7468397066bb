import { SECRET_MASK } from '../secrets/mask';
import { variablesIn } from './env';
import { text } from './fields';

/** In either alphabet, with or without padding. Node's decoder would skip any other character in silence. */
export const isBase64 = (value: string): boolean => /^[\w+/-]{2,}={0,2}$/.test(value);

/** A shared key for an HMAC. */
export const base64Key = text(1024).refine(
  (value) => isBase64(value) || value === SECRET_MASK || variablesIn(value).length > 0,
  'must be the key alone, in base64, without quotes or spaces',
);
