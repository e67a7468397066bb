import type * as z from 'zod';
import { address } from '../values/address';
import { duration } from '../values/duration';
import { choice, fields, flag } from '../values/fields';

export const webhookFormat = choice(['ntfy', 'gotify', 'discord', 'slack', 'json']);

export type WebhookFormat = z.output<typeof webhookFormat>;

export const healthSettings = fields({
  enabled: flag.default(true),
  interval: duration({ min: '1s' }).default('30s'),
  timeout: duration().default('5s'),
  webhook_url: address.optional(),
  webhook_format: webhookFormat.default('ntfy'),
});
