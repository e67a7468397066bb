import * as z from 'zod';
import { SECRET_MASK } from '@/lib/config';
import { refuseField } from '@/lib/config/refusal';
import { healthSettings, webhookFormat } from '@/lib/config/settings/health';
import { validate } from '@/lib/config/validate';
import { address } from '@/lib/config/values/address';
import { asRequest } from '../../_contract/json-schema';
import { adminRoute } from '../../route-wrappers';

export const POST = adminRoute(
  {
    id: 'testWebhook',
    tag: 'Health',
    summary: 'Send a test alert to an address, or to the stored one',
    body: asRequest(z.object({ webhook_url: address.optional(), webhook_format: webhookFormat.optional() })),
    refusals: [503],
  },
  async ({ store, health, body }) => {
    const stored = store.snapshot.settings.health;
    const { webhook_url: given = SECRET_MASK, webhook_format: format = stored.webhook_format } = body;
    const { webhook_url, webhook_format } = validate(healthSettings, {
      webhook_url: given === SECRET_MASK ? stored.webhook_url : given,
      webhook_format: format,
    });
    if (!webhook_url) throw refuseField('invalid', 'webhook_url', 'is required');
    await health.sendTest(webhook_url, webhook_format);
  },
);
