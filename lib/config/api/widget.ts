import * as z from 'zod';
import { anyText, count, time } from './shapes';

const figure = z.object({
  label: anyText,
  /** Null where the answer holds no such value. */
  value: z.union([z.number(), anyText, z.boolean(), z.null()]),
  unit: anyText.optional(),
  /** The page of the app that it opens, from the app's root on. */
  page: anyText.optional(),
  /** It tells of trouble. */
  alarming: z.boolean().optional(),
  /** Its latest values, oldest first. */
  trend: z.array(z.number()).optional(),
});

const item = z.object({
  title: anyText,
  detail: anyText.optional(),
  progress: z.number().min(0).max(1).optional(),
  /** A time, or a day alone. */
  at: anyText.optional(),
});

/** What a widget last found. */
export const widgetAnswer = z.object({
  fields: z.array(figure),
  list: z.object({ label: anyText, page: anyText.optional(), items: z.array(item) }).optional(),
  /** When the values were read. Absent until there are any. */
  at: time.optional(),
  interval_ms: count,
  /** Why the last try failed. Only an admin's names hosts. */
  error: anyText.optional(),
  /** The service refused to sign it in, so it waits for an admin. */
  refused: z.boolean().optional(),
});

export type WidgetReading = z.output<typeof widgetAnswer>;
export type Figure = z.output<typeof figure>;
export type ListItem = z.output<typeof item>;

/** `sample` is the answer, shortened, from which an admin picks values. */
export const widgetTrialAnswer = widgetAnswer.extend({ sample: z.unknown().optional() });

export type WidgetTrial = z.output<typeof widgetTrialAnswer>;
