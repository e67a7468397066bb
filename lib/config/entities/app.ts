import type * as z from 'zod';
import { dockerEndpoint, NETWORK_STRATEGIES } from '../settings/discovery';
import { accessSchema, bypassRuleSchema, httpMethod, role, urlPath } from '../values/access';
import { address } from '../values/address';
import { duration } from '../values/duration';
import { choice, color, decimal, fields, flag, integer, list, order, text } from '../values/fields';
import { headers } from '../values/headers';
import { iconSchema } from '../values/icon';
import { slugFromName, slugSchema } from '../values/slug';
import { statusCodes } from '../values/status-codes';
import { groupName } from './group';
import { widgetSchema } from './widget';

export const MAX_APPS = 5000;

export const OPEN_MODES = ['iframe', 'new_tab', 'new_window', 'redirect', 'http_action'] as const;
export const PROXY_MODES = ['virtual', 'prefix', 'host'] as const;

/** Files written by Muximux say 0 for a scale that was never set. */
const scale = decimal(0, 5).transform((factor) => factor || 1);
const permission = text(64).regex(/^[a-z][a-z-]*$/, 'must be a browser feature such as camera or clipboard-read');

export const appSchema = fields({
  name: text(100).normalize(),
  slug: slugSchema.optional(),
  description: text(300).optional(),
  url: address,
  external_url: address.optional(),
  /** The group's name. */
  group: groupName.optional(),
  order: order.default(0),
  icon: iconSchema.optional(),
  color: color.optional(),
  enabled: flag.default(true),
  default: flag.default(false),

  open_mode: choice(OPEN_MODES).default('iframe'),
  scale: scale.default(1),
  shortcut: integer(0, 9).optional(),
  permissions: list(permission, 50).default([]),
  allow_notifications: flag.default(false),
  force_icon_background: flag.default(false),

  health_check: flag.default(false),
  /** A whole address, or a path on the app's own server. */
  health_url: urlPath.or(address).optional(),
  /** The statuses that mean up. Empty means the usual ones. */
  health_codes: statusCodes.default([]),

  widget: widgetSchema.optional(),

  /** Written by the import of another dashboard, so that the next one knows its own apps and spares edits by hand. */
  imported: text(1000).optional(),

  proxy: flag.default(false),
  proxy_mode: choice(PROXY_MODES).default('virtual'),
  /** Absent means `server.isolate_apps`. */
  isolate: flag.optional(),
  /** The only paths of the backend that may be reached. Empty means all of them. */
  proxy_paths: list(urlPath, 100).default([]),
  /** The wait for a response's head. Absent means `server.proxy_timeout`. */
  proxy_timeout: duration().optional(),
  proxy_skip_tls_verify: flag.default(true),
  /** Allows TLS 1.0 and weak ciphers. */
  proxy_legacy_tls: flag.default(false),
  proxy_headers: headers.default({}),
  forwarded_headers: flag.default(true),

  min_role: role.optional(),
  allowed_groups: list(text(200), 100).default([]),
  access: accessSchema.optional(),
  require_second_step: flag.optional(),
  auth_bypass: list(bypassRuleSchema, 100).default([]),

  http_action_method: httpMethod.default('POST'),
  http_action_headers: headers.default({}),
  http_action_confirm: flag.default(false),
  http_action_show_toast: flag.default(true),

  /** The container whose address this app follows. */
  docker_key: text(300).optional(),
  docker_endpoint: dockerEndpoint.optional(),
  docker_strategy: choice(NETWORK_STRATEGIES).optional(),
}).transform(({ name, slug = slugFromName(name), ...rest }) => ({ name, slug, ...rest }));

export type App = z.output<typeof appSchema>;
