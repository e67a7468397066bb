import { LOG_LEVELS } from '../api/log';
import { address } from '../values/address';
import { basePathSchema } from '../values/base-path';
import { duration } from '../values/duration';
import { choice, fields, flag, text } from '../values/fields';
import { hostName } from '../values/host-name';
import { listen } from '../values/listen';
import { portRange } from '../values/port-range';
import { tlsSettings } from './tls';

export const LOG_FORMATS = ['text', 'json'] as const;

export const USUAL_TIMEOUT = '30s';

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
  /** Isolated apps, and those with `proxy_mode: host`, are served at `{slug}.{apps_domain}`. */
  apps_domain: hostName.optional(),
  /** Every proxied app gets an origin of its own, unless its `isolate` says otherwise. */
  isolate_apps: flag.default(false),
  /** For isolated apps that are not reached by name, on the main listener's address. */
  apps_ports: portRange.default('8100-8199'),
  tls: tlsSettings.prefault({}),
};

export const serverSettings = fields(serverFields);
