import * as z from 'zod';
import { anyText } from '@/lib/config/api/shapes';
import { validate } from '@/lib/config/validate';
import { choice, text } from '@/lib/config/values/fields';
import { adminRoute } from '../../../route-wrappers';

const params = { name: anyText, action: choice(['import', 'start', 'stop', 'restart']) };

export const POST = adminRoute(
  {
    id: 'actOnContainer',
    tag: 'Docker',
    summary: 'Import, start, stop or restart a container',
    params,
    query: z.object({ endpoint: text(40).optional().describe('An endpoint’s name. Absent means the main one.') }),
    refusals: [409, 503],
  },
  async (call) => {
    const { name, action } = validate(z.object(params), call.params);
    const docker = await call.discovery();
    const { endpoint } = call.query;
    await (action === 'import' ? docker.import(name, endpoint) : docker.act(name, action, endpoint));
  },
);
