import type { Settings } from '../config/settings';
import { MAIN_ENDPOINT } from '../config/settings/discovery';

export type DockerSettings = Settings['discovery']['docker'];

/** One daemon, and how its containers are reached. */
export type Endpoint = { name: string } & Pick<
  DockerSettings,
  'endpoint' | 'tls' | 'host_ip' | 'network_strategy' | 'network_filter'
>;

export function endpointsIn(settings: DockerSettings): Endpoint[] {
  const { endpoint, tls, host_ip, network_strategy, network_filter, endpoints = [] } = settings;
  const further = endpoints.map((each) => ({
    ...each,
    // A container's address on another machine means nothing here, or means another container.
    network_strategy: each.network_strategy ?? (each.endpoint.startsWith('unix:') ? network_strategy : 'host_port'),
  }));
  return [{ name: MAIN_ENDPOINT, endpoint, tls, host_ip, network_strategy, network_filter }, ...further];
}

export const modeOf = ({ auto_import, auto_import_mode }: DockerSettings) =>
  auto_import ? (auto_import_mode ?? 'add') : 'off';
