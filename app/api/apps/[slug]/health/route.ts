import { named } from '../../../_contract/entry';
import { userRoute, type KnownCall } from '../../../route-wrappers';
import { findApp, params } from '../find-app';

const answer = named('Health');
const healthOf = (call: KnownCall<'slug'>) => call.health.of(findApp(call), call.identity) ?? { status: 'unknown' };

export const GET = userRoute(
  { id: 'getHealth', tag: 'Health', summary: 'Read the health of an app', params, answer },
  healthOf,
);

export const POST = userRoute(
  { id: 'checkHealth', tag: 'Health', summary: 'Check an app now', params, answer, refusals: [409, 429] },
  (call) => call.health.checkNow(findApp(call)).then(() => healthOf(call)),
);
