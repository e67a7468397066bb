import * as z from 'zod';
import { iconSchema } from '../values/icon';
import { anyText, count, time } from './shapes';

const appChanges = z.record(anyText, z.unknown()).describe('Fields of an app');

export const finding = z.object({
  problem: anyText,
  severity: z.enum(['fault', 'note']),
  title: anyText,
  text: anyText,
  fix: z.object({ label: anyText, changes: appChanges }).optional(),
});

export const mishap = z.object({
  /** The latest time that it happened. */
  at: time,
  kind: z.enum(['failed', 'rescued']),
  method: anyText,
  /** Without the query, which may hold a token. */
  path: anyText,
  detail: anyText,
  count,
});

export type Mishap = z.output<typeof mishap>;

export const proposal = z.object({
  /** The address in its usual spelling, mended where the app showed how. */
  url: anyText,
  reachable: z.boolean(),
  name: anyText.optional(),
  icon: iconSchema.optional(),
  proxy: z.boolean(),
  settings: appChanges,
  /** What remains wrong once the proposal is taken, and why the proxy is needed. */
  findings: z.array(finding),
});
