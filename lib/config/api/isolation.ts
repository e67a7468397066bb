import * as z from 'zod';
import { anyText, count } from './shapes';

/** It has either an origin or a problem, for the address by which the dashboard was reached. */
export const isolatedApp = z.object({
  slug: anyText,
  origin: anyText.optional(),
  problem: anyText.optional(),
  cure: anyText.optional(),
  /** Its port, where the problem is that this cannot be opened. */
  blocked_port: count.optional(),
});

/** With no origin, nothing can work from this address. */
export const portTrial = z.object({ by: z.enum(['port', 'name']), origin: anyText.optional() });

export type IsolatedApp = z.output<typeof isolatedApp>;
export type PortTrial = z.output<typeof portTrial>;
