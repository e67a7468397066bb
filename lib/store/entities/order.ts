import { MAX_ORDER } from '../../config/values/fields';

/** By `order`, and oldest first among equals. */
export const DISPLAY_ORDER = [{ order: 'asc' as const }, { id: 'asc' as const }];

/** A new entry goes to the end unless it asks for a place. */
export const placeAfter = (last: { order: number | null }): number => Math.min((last.order ?? -1) + 1, MAX_ORDER);
