// Mullion's labels, and Muximux's, which have the same names.
import { under, type Labels } from './labels';

const ACCESS = ['min_role', 'allowed_groups'];
const LOOK = ['icon', 'color', 'order'];
const KEYS = {
  'app.': [
    ...['name', 'description', 'group', ...LOOK, ...ACCESS, 'url', 'default', 'shortcut', 'open_mode'],
    ...['proxy', 'proxy_skip_tls_verify', 'permissions', 'allow_notifications', 'health', 'health_check', 'health_url'],
    ...['http_action_method', 'http_action_headers', 'http_action_confirm', 'http_action_show_toast'],
  ],
  'gateway.': [
    ...ACCESS,
    'require_auth',
    'tls',
    'streaming',
    'strip_frame_blockers',
    'forwarded_headers',
    'skip_tls_verify',
  ],
  'group.': LOOK,
};
const UNDERSTOOD = new Set([
  ...['enabled', 'discovery.id', 'app.enabled', 'app.port', 'app.scheme', 'app.path', 'app.gateway.domain'],
  ...Object.entries(KEYS).flatMap(([part, keys]) => keys.map((key) => part + key)),
]);
const OUR_NAMES = new Map([
  ['health', 'health_url'],
  ['skip_tls_verify', 'backend_skip_tls_verify'],
]);

function valueOf(key: string, value: string): unknown {
  if (key === 'allowed_groups' || key === 'permissions') return value.split(',');
  if (key !== 'http_action_headers') return value;
  const pairs = value.split(',').filter((pair) => pair.trim());
  return Object.fromEntries(
    pairs.map((pair) => pair.split(/=(.*)/s, 2).map((half) => half.trim()) as [string, string]),
  );
}

export function fromOwn(labels: Labels) {
  const own = under(labels, 'muximux.', 'mullion.');
  const fieldsOf = (part: keyof typeof KEYS): Record<string, unknown> =>
    Object.fromEntries(
      KEYS[part].flatMap((key) => {
        const value = own[part + key];
        return value?.trim() ? [[OUR_NAMES.get(key) ?? key, valueOf(key, value)]] : [];
      }),
    );
  const enabled = own.enabled ?? own['app.enabled'];
  return {
    app: fieldsOf('app.'),
    site: fieldsOf('gateway.'),
    group: fieldsOf('group.'),
    domain: own['app.gateway.domain'],
    port: own['app.port'],
    scheme: own['app.scheme'],
    path: own['app.path']?.replace(/^(?=[^/])/, '/'),
    /** Undefined where no label says. */
    isEnabled: enabled ? enabled === 'true' : undefined,
    names: Object.keys(own),
    unread: Object.keys(labels).filter((key) => /^(mullion|muximux)\./.test(key) && !UNDERSTOOD.has(key.slice(8))),
  };
}
