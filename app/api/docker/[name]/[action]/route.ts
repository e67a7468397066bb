import { containerActionSchema } from '@/lib/config/api/requests';
import { validate } from '@/lib/config/validate';
import { adminRoute, noContent } from '../../../route-wrappers';

export const POST = adminRoute<'name' | 'action'>(async ({ discovery, params }) => {
  const { action } = validate(containerActionSchema, { action: params.action });
  const docker = await discovery();
  await (action === 'import' ? docker.import(params.name) : docker.act(params.name, action));
  return noContent();
});
