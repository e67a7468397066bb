import { count } from '@/lib/config/api/shapes';
import { adminRoute } from '../../route-wrappers';

export const DELETE = adminRoute(
  { id: 'deleteKey', tag: 'Users and keys', summary: 'Revoke an API key', freshProof: true, params: { id: count } },
  ({ store, params }) => store.deleteApiKey(Number(params.id)),
);
