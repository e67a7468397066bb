// The parts from which answers are described. Each answer's type is derived from its schema, so the two cannot differ.
import * as z from 'zod';

export const anyText = z.string();
export const texts = z.array(anyText);
export const count = z.int().nonnegative();
export const time = anyText.meta({ format: 'date-time' });
