import { historyQuerySchema } from '@/lib/config/api/requests';
import { validate } from '@/lib/config/validate';
import { userRoute } from '../../../../route-wrappers';
import { findApp } from '../../find-app';

export const GET = userRoute<'slug'>(async (call) => {
  const { store, request } = call;
  const id = store.snapshot.appIds.get(findApp(call).slug)!;
  const { range } = validate(historyQuerySchema, { range: new URL(request.url).searchParams.get('range') });
  return Response.json(await store.healthHistory.read(id, range));
});
