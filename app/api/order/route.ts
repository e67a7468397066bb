import { fields, text } from '@/lib/config/values/fields';
import { adminRoute } from '../route-wrappers';

const name = text(200).optional();
const body = fields({ app: name, group: name, before: name });

export const POST = adminRoute(
  { id: 'move', tag: 'Apps', summary: 'Put an app or a group before another, or last', body, refusals: [404] },
  ({ input, store }) => store.move(input),
);
