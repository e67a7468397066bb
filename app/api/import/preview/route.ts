import { adminRoute } from '../../route-wrappers';
import { IMPORT, planFor } from '../plan-for';

export const POST = adminRoute(
  { id: 'previewImport', summary: 'See what importing a file would do', ...IMPORT, changesNothing: true },
  async (call) => (await planFor(call)).preview,
);
