import * as z from 'zod';
import { anyText } from '@/lib/config/api/shapes';
import { validate } from '@/lib/config/validate';
import { choice } from '@/lib/config/values/fields';
import { adminRoute } from '../../../route-wrappers';

const params = { name: anyText, action: choice(['import', 'start', 'stop', 'restart']) };

export const POST = adminRoute(
  {
    id: 'actOnContainer',
    tag: 'Docker',
    summary: 'Import, start, stop or restart a container',
    params,
    refusals: [409, 503],
  },
  async (call) => {
    const { name, action } = validate(z.object(params), call.params);
    const docker = await call.discovery();
    await (action === 'import' ? docker.import(name) : docker.act(name, action));
  },
);
