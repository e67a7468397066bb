import * as z from 'zod';
import { anyText, count } from './shapes';

/** It has no `status` when no answer came. */
export const actionAnswer = z.object({ ok: z.boolean(), status: count.optional(), message: anyText });
