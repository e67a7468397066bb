import * as z from 'zod';
import { duration } from '../values/duration';
import { choice, fields, flag, text } from '../values/fields';

export const NETWORK_STRATEGIES = ['container_ip', 'container_dns', 'host_port', 'host_docker_internal'] as const;

export const dockerEndpoint = text(255).refine(
  (value) => /^(unix:\/\/\/.+|(tcp|http):\/\/[\w.-]+(:\d+)?\/?)$/.test(value) && URL.canParse(value),
  'must be like unix:///var/run/docker.sock or tcp://socket-proxy:2375',
);

/** Muximux names a mode here. */
const MODES = new Map<unknown, boolean>(Object.entries({ off: false, add: true, update: true, sync: true }));

export const discoverySettings = fields({
  docker: fields({
    enabled: flag.default(false),
    endpoint: dockerEndpoint.default('unix:///var/run/docker.sock'),
    network_strategy: choice(NETWORK_STRATEGIES).default('container_ip'),
    network_filter: text(255).optional(),
    refresh_interval: duration({ min: '1s' }).default('60s'),
    auto_import: z.preprocess((mode) => MODES.get(mode) ?? mode, flag).default(false),
    lifecycle_enabled: flag.default(false),
  }).prefault({}),
});
