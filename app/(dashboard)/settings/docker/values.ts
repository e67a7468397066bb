import type { Settings } from '@/lib/config/settings';

type Docker = Settings['discovery']['docker'];
type Further = NonNullable<Docker['endpoints']>[number];

/** A field needs text where the settings have nothing. */
function daemonValues({ tls = {}, host_ip = '', network_filter = '' }: Partial<Further>) {
  const { ca_cert = '', client_cert = '', client_key = '', enabled = Boolean(ca_cert || client_cert) } = tls;
  return { host_ip, network_filter, tls: { enabled, ca_cert, client_cert, client_key } };
}

export const endpointValues = (endpoint: Partial<Further> = {}) => ({
  name: '',
  endpoint: '',
  // The server takes a blank for no choice.
  network_strategy: '' as Further['network_strategy'],
  ...endpoint,
  ...daemonValues(endpoint),
});

export const dockerValues = (docker: Docker) => ({
  ...docker,
  ...daemonValues(docker),
  auto_import_mode: docker.auto_import_mode ?? 'add',
  require_explicit_enable: docker.require_explicit_enable ?? false,
  endpoints: (docker.endpoints ?? []).map(endpointValues),
});
