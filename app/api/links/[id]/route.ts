import { count } from '@/lib/config/api/shapes';
import { adminRoute } from '../../route-wrappers';

export const DELETE = adminRoute(
  { id: 'revokeLink', tag: 'Users and keys', summary: 'Revoke a link', params: { id: count } },
  ({ store, params }) => store.deleteLink(Number(params.id)),
);
