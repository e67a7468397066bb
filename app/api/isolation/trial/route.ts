import { portTrial } from '@/lib/config/api/isolation';
import { adminRoute } from '../../route-wrappers';

export const POST = adminRoute(
  {
    id: 'tryIsolation',
    tag: 'Apps',
    summary: 'Open an origin like an isolated app’s for half a minute, for a browser to try',
    answer: portTrial,
    refusals: [503],
    changesNothing: true,
  },
  ({ places, client }) => places.trialFor(client),
);
