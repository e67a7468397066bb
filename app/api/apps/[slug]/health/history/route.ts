import * as z from 'zod';
import { historyAnswer } from '@/lib/config/api/health';
import { choice } from '@/lib/config/values/fields';
import { userRoute } from '../../../../route-wrappers';
import { findApp, params } from '../../find-app';

const query = z.object({
  range: z.preprocess((range) => range || undefined, choice(['24h', '7d', '30d']).default('24h')),
});

export const GET = userRoute(
  {
    id: 'getHealthHistory',
    tag: 'Health',
    summary: 'Read the uptime and latency of an app',
    params,
    query,
    answer: historyAnswer,
  },
  (call) => call.store.healthHistory.read(call.store.snapshot.appIds.get(findApp(call).slug)!, call.query.range),
);
