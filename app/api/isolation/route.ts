import * as z from 'zod';
import { isolatedAppsFor } from '@/app/_server/views';
import { isolatedApp } from '@/lib/config/api/isolation';
import { userRoute } from '../route-wrappers';

export const GET = userRoute(
  {
    id: 'listIsolatedApps',
    tag: 'Apps',
    summary: 'List the isolated apps and their origins',
    answer: z.array(isolatedApp),
  },
  async (call) => {
    await call.appPorts.settled;
    return isolatedAppsFor(call, call);
  },
);
