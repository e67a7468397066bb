import * as z from 'zod';
import { anyText, count } from './shapes';

/** How a TCP stream is doing. The counts begin when it is added, or when Mullion starts. */
export const streamStatus = z.object({
  listen: anyText,
  listening: z.boolean(),
  /** Why it is not listening, or why its last connection failed. */
  problem: anyText.optional(),
  open: count,
  connections: count,
  refused: count,
  failed: count,
  bytesIn: count,
  bytesOut: count,
});

export type StreamStatus = z.output<typeof streamStatus>;
