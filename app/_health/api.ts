import { request } from '@/app/_client/request';
import type { Health, HealthHistory, HistoryRange } from '@/lib/config/api/health';
import type { WebhookFormat } from '@/lib/config/settings/health';

export type HealthBySlug = Record<string, Health>;

export const healthApi = {
  list: () => request<HealthBySlug>('GET', 'health'),
  checkNow: (slug: string) => request<Health>('POST', `apps/${slug}/health`, {}),
  history: (slug: string, range: HistoryRange) =>
    request<HealthHistory>('GET', `apps/${slug}/health/history?range=${range}`),
  testWebhook: (webhook_url: string, webhook_format: WebhookFormat) =>
    request<undefined>('POST', 'health/webhook-test', { webhook_url, webhook_format }),
};
