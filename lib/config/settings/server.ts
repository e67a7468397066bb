import type * as z from 'zod';
import { LOG_LEVELS } from '../api/log';
import { network } from '../values/access';
import { address } from '../values/address';
import { basePathSchema } from '../values/base-path';
import { duration } from '../values/duration';
import { choice, fields, flag, integer, list, text } from '../values/fields';
import { hostName } from '../values/host-name';
import { listen, overlap, parseListen, portOrListen } from '../values/listen';
import { localPath } from '../values/local-path';
import { portRange } from '../values/port-range';
import { MAX_STREAMS, streamSchema } from './streams';
import { tlsSettings } from './tls';

export const LOG_FORMATS = ['text', 'json'] as const;

export const USUAL_TIMEOUT = '30s';

/** A serial number or a SHA-256 fingerprint, in upper case and without colons or leading zeros. */
export const asCertificateId = (written: string): string =>
  written
    .replace(/[\s:]/g, '')
    .toUpperCase()
    .replace(/^0+(?=.)/, '');

export const certificateId = text(100)
  .overwrite(asCertificateId)
  .regex(/^[\dA-F]{1,64}$/, 'must be a serial number or a SHA-256 fingerprint, in hexadecimal');

export const serverFields = {
  /** Read at start. `--listen` takes precedence. */
  listen: listen.default(':8080'),
  /** Read at start. `--base-path` takes precedence. */
  base_path: basePathSchema.optional(),
  /** Where browsers find the dashboard, for sign-in from other host names. Absent means `tls.domain`. */
  public_url: address.optional(),
  title: text(100).default('Mullion'),
  language: text(35).default('en'),
  log_level: choice(LOG_LEVELS).default('info'),
  log_format: choice(LOG_FORMATS).default('text'),
  /** The wait for the head of a proxied response. Left as it is, it holds for pages only. */
  proxy_timeout: duration().default(USUAL_TIMEOUT),
  /** The gateway's HTTPS listener. Absent means :443. */
  gateway_listen: listen.optional(),
  /** Its plain listener. Absent means :80, or none when `gateway_listen` is given. */
  gateway_http_listen: listen.optional(),
  /** HTTPS on which nobody counts as at home, as for a tunnel. */
  outside_listen: portOrListen.optional(),
  streams: list(streamSchema, MAX_STREAMS).default([]),
  /** These peers must send a PROXY header, on every listener. */
  proxy_protocol_from: list(network, 100).default([]),
  max_connections_per_address: integer(1, 1_000_000).default(2000),
  /** Nobody else reaches the dashboard or its apps. Sites have lists of their own. */
  allowed_ips: list(network, 100).default([]),
  /** Where a site's folder or socket may be. Only the config file may set it. */
  local_paths: list(localPath, 100).default([]),
  /** Client certificates that no site admits. */
  revoked_certificates: list(certificateId, 1000).default([]),
  /** Isolated apps, and those with `proxy_mode: host`, are served at `{slug}.{apps_domain}`. */
  apps_domain: hostName.optional(),
  /** Every proxied app gets an origin of its own, unless its `isolate` says otherwise. */
  isolate_apps: flag.default(false),
  /** For isolated apps that are not reached by name, on the main listener's address. */
  apps_ports: portRange.default('8100-8199'),
  tls: tlsSettings.prefault({}),
};

type ServerSettings = z.output<z.ZodObject<typeof serverFields>>;

/** The listeners that may not take another's port, with their places in the settings. */
export const addedListeners = ({ outside_listen, streams }: Pick<ServerSettings, 'outside_listen' | 'streams'>) =>
  [
    { path: ['outside_listen'], written: outside_listen },
    ...streams.map((stream, index) => ({ path: ['streams', index, 'listen'], written: stream.listen })),
  ].flatMap(({ path, written }) => {
    const address = parseListen(written ?? '');
    return address ? { path, address } : [];
  });

export function checkPorts(server: ServerSettings, context: z.RefinementCtx): void {
  const taken = (['gateway_listen', 'gateway_http_listen'] as const).flatMap((key) => {
    const address = parseListen(server[key] ?? '');
    return address ? { holder: `server.${key}`, address } : [];
  });
  for (const { path, address } of addedListeners(server)) {
    const { holder } = taken.find((other) => overlap(other.address, address)) ?? {};
    if (holder) context.addIssue({ code: 'custom', path, message: `is taken by ${holder}` });
    if (address.port === 0) context.addIssue({ code: 'custom', path, message: 'must name a port from 1 to 65535' });
    taken.push({ holder: path.length > 1 ? 'another stream' : 'server.outside_listen', address });
  }
}

export const serverSettings = fields(serverFields).superRefine(checkPorts);
