import * as z from 'zod';
import { anyText, count } from './shapes';

/** In bytes. */
const room = { used: z.number(), free: z.number() };

export const machineAnswer = z.object({
  cpu: z.object({ percent: z.number(), cores: count }),
  memory: z.object(room),
  disks: z.array(z.object({ path: anyText, ...room })),
});

export type MachineState = z.output<typeof machineAnswer>;
