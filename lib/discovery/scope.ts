import { appSchema, type App } from '../config/entities/app';
import { groupSchema } from '../config/entities/group';
import { siteSchema } from '../config/entities/site';
import type { Store } from '../store/store';
import type { DockerSettings, Endpoint } from './endpoints';
import { Marker } from './marks';
import type { memoryIn, Place } from './memory';
import type { Setting } from './suggest';

/** What the work on one endpoint's containers needs. */
export interface Scope extends Setting {
  store: Store;
  memory: ReturnType<typeof memoryIn>;
  settings: DockerSettings;
}

export const trackedApps = ({ snapshot }: Store, { endpoint }: Endpoint): App[] =>
  snapshot.apps.filter(
    ({ docker_key, docker_endpoint = snapshot.settings.discovery.docker.endpoint }) =>
      docker_key && docker_endpoint === endpoint,
  );

const BARE = {
  app: appSchema.parse({ name: 'app', url: 'http://app' }),
  site: siteSchema.parse({ domain: 'site', backend_url: 'http://app' }),
  group: groupSchema.parse({ name: 'group' }),
};

export const markerFor = (kind: keyof typeof BARE, place: Place) => new Marker(BARE[kind], place);
