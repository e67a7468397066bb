import * as z from 'zod';
import { duration } from '../values/duration';
import { choice, fields, flag, isRecord, list, text } from '../values/fields';

export const NETWORK_STRATEGIES = ['container_ip', 'container_dns', 'host_port', 'host_docker_internal'] as const;

/** The name of the endpoint that `discovery.docker.endpoint` gives. */
export const MAIN_ENDPOINT = 'main';
const MAX_ENDPOINTS = 20;

export const dockerEndpoint = text(255).refine(
  (value) => /^(unix:\/\/\/.+|(tcp|https?):\/\/([\w.-]+|\[[\da-f:]+\])(:\d+)?\/?)$/.test(value) && URL.canParse(value),
  'must be like unix:///var/run/docker.sock or tcp://socket-proxy:2375',
);

const file = text(1024).optional();

/** Naming a file turns it on, unless `enabled` says no. */
const tls = fields({ enabled: flag.optional(), ca_cert: file, client_cert: file, client_key: file }).superRefine(
  ({ enabled, client_cert, client_key }, context) => {
    if (enabled === false || !client_cert === !client_key) return;
    const [lacking, given] = client_cert ? ['client_key', 'client_cert'] : ['client_cert', 'client_key'];
    context.addIssue({ code: 'custom', path: [lacking], message: `is needed with a ${given}` });
  },
);

const daemon = {
  tls: tls.optional(),
  /** Where the machine that runs the containers is reached. Absent means that it is worked out. */
  host_ip: text(253)
    .regex(/^([\w.-]+|[\da-f]*:[\da-f]*:[\da-f:.]*)$/i, 'must be a host name or an IP address, without a port')
    .optional(),
  network_filter: text(255).optional(),
};

const furtherEndpoint = fields({
  name: text(40).regex(/^[a-z\d][\w-]*$/i, 'must be one word, such as nas'),
  endpoint: dockerEndpoint,
  /** Absent means `host_port` for another machine. */
  network_strategy: choice(NETWORK_STRATEGIES).optional(),
  ...daemon,
});

const docker = fields({
  enabled: flag.default(false),
  endpoint: dockerEndpoint.default('unix:///var/run/docker.sock'),
  network_strategy: choice(NETWORK_STRATEGIES).default('container_ip'),
  ...daemon,
  endpoints: list(furtherEndpoint, MAX_ENDPOINTS).optional(),
  refresh_interval: duration({ min: '1s' }).default('60s'),
  auto_import: flag.default(false),
  /** Absent means `add`. */
  auto_import_mode: choice(['add', 'update', 'sync']).optional(),
  require_explicit_enable: flag.optional(),
  lifecycle_enabled: flag.default(false),
}).superRefine(({ endpoint, endpoints = [] }, context) => {
  const taken = { name: new Set([MAIN_ENDPOINT]), endpoint: new Set([endpoint]) };
  for (const [index, each] of endpoints.entries()) {
    for (const key of ['name', 'endpoint'] as const) {
      const path = ['endpoints', index, key];
      if (taken[key].has(each[key]))
        context.addIssue({ code: 'custom', path, message: 'is taken by another endpoint' });
      taken[key].add(each[key]);
    }
  }
});

/** Muximux names the mode in `auto_import`, which is stored and listed as true or false. */
function splitMode(given: unknown): unknown {
  if (!isRecord(given) || typeof given.auto_import !== 'string') return given;
  const mode = given.auto_import.trim().toLowerCase();
  if (!['add', 'update', 'sync'].includes(mode)) return given;
  return { ...given, auto_import: true, auto_import_mode: mode === 'add' ? undefined : mode };
}

export const discoverySettings = fields({ docker: z.preprocess(splitMode, docker).prefault({}) });
