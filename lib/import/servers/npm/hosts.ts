// Nginx Proxy Manager writes a server block for each host. So does this, and the nginx reader takes it from there.
import { Unreadable } from '../../reading/intake';
import type { Place } from '../../source';
import { listOf, recordOf, textOf } from '../../values';
import { named, parseNginx, type Directive } from '../nginx/syntax';
import type { Row } from '../../../store/offline/foreign-database';

export const HOST_COLUMNS = [
  ...['is_deleted', 'enabled', 'domain_names', 'certificate_id', 'advanced_config', 'block_exploits'],
  ...['hsts_enabled', 'hsts_subdomains', 'ssl_forced', 'access_list_id', 'locations'],
  ...['forward_scheme', 'forward_host', 'forward_ip', 'forward_port'],
  ...['forward_domain_name', 'forward_http_code', 'preserve_path'],
] as const;

export type Host = Row<(typeof HOST_COLUMNS)[number]>['values'];

export interface AccessList {
  rules: string[][];
  hasUsers: boolean;
  satisfiesAny: boolean;
}

export interface Writing {
  place: Place;
  lists: ReadonlyMap<string | undefined, AccessList>;
  doubt(why: string): void;
}

export const isSet = (value?: string): boolean => value !== undefined && !['', '0', 'false'].includes(value);

export function jsonIn(text = 'null'): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export const withPort = (host = '', port = ''): string =>
  `${/^[\da-f]*:[\da-f]*:[\da-f:.]*$/i.test(host) ? `[${host}]` : host}:${port}`;

const wordOf = (value: unknown) => (typeof value === 'number' ? String(value) : textOf(value));

const line = ({ place }: Writing, name: string, args: string[], block?: Directive[]): Directive => ({
  name,
  args,
  place,
  block,
});

function advanced(text: string | undefined, writing: Writing): Directive[] {
  try {
    return parseNginx(text ?? '', writing.place.file);
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    writing.doubt(`its advanced configuration cannot be read: ${error.message}`);
    return [];
  }
}

function access(id: string | undefined, writing: Writing): Directive[] {
  if (!isSet(id)) return [];
  const { rules = [], hasUsers, satisfiesAny } = writing.lists.get(id) ?? {};
  if (!hasUsers && rules.length === 0) writing.doubt('its access list is missing, empty or not understood');
  return [
    ...(hasUsers ? [['auth_basic', 'on']] : []),
    ...rules,
    ...(rules.length > 0 ? [['deny', 'all']] : []),
    ['satisfy', satisfiesAny ? 'any' : 'all'],
  ].map(([name = '', ...args]) => line(writing, name, args));
}

function customLocations(host: Host, writing: Writing): Directive[] {
  const given = jsonIn(host.locations || 'null');
  if (given !== null && !Array.isArray(given)) writing.doubt('its custom locations cannot be read');
  return listOf(given)
    .map(recordOf)
    .map((location) => {
      const [, server, path] = /^([^/]*)(.*)$/s.exec(wordOf(location.forward_host) ?? '') ?? [];
      const target = `${wordOf(location.forward_scheme) ?? 'http'}://${withPort(server, wordOf(location.forward_port))}${path || (wordOf(location.forward_path) ?? '')}`;
      const own = wordOf(location.access_list_id);
      if (listOf(location.access_list_ids).length > 0)
        writing.doubt('a custom location has access lists that are not understood');
      return line(
        writing,
        'location',
        (wordOf(location.path) ?? '').split(/\s+/).map((word) => word.replace(/^(["'])(.*)\1$/, '$2')),
        [
          ...advanced(textOf(location.advanced_config), writing),
          line(writing, 'proxy_pass', [target]),
          ...access(isSet(own) ? own : host.access_list_id, writing),
        ],
      );
    });
}

const backendOf = (host: Host) =>
  `${host.forward_scheme ?? 'http'}://${withPort(host.forward_host ?? host.forward_ip, host.forward_port)}`;

/** What `location /` holds, by the host's table. */
export const ANSWERS = {
  proxy_host: (host: Host, writing: Writing) => [
    ...access(host.access_list_id, writing),
    line(writing, 'proxy_pass', [backendOf(host)]),
  ],
  redirection_host(
    { forward_scheme = '', forward_http_code = '301', forward_domain_name, preserve_path }: Host,
    writing: Writing,
  ) {
    const scheme = /^https?$/i.test(forward_scheme) ? forward_scheme.toLowerCase() : '$scheme';
    const status = forward_http_code === '300' ? '302' : forward_http_code;
    return [
      line(writing, 'return', [
        status,
        `${scheme}://${forward_domain_name}${isSet(preserve_path) ? '$request_uri' : ''}`,
      ]),
    ];
  },
  dead_host: (_: Host, writing: Writing) => [line(writing, 'return', ['404'])],
};

export function serverBlockOf(table: keyof typeof ANSWERS, host: Host, names: string[], writing: Writing): Directive[] {
  const isSecure = isSet(host.certificate_id);
  const own = [...advanced(host.advanced_config, writing), ...customLocations(host, writing)];
  const hasRoot = named(own, 'location').some(({ args }) => args.join() === '/');
  const hsts = `max-age=63072000${isSet(host.hsts_subdomains) ? '; includeSubDomains' : ''}; preload`;
  const variables = {
    $forward_scheme: host.forward_scheme ?? 'http',
    $server: host.forward_host ?? host.forward_ip,
    $port: host.forward_port,
  };
  return [
    line(writing, 'listen', isSecure ? ['443', 'ssl'] : ['80']),
    line(writing, 'server_name', names),
    ...Object.entries(variables).flatMap(([name, value]) => (value ? line(writing, 'set', [name, value]) : [])),
    ...(isSecure && isSet(host.ssl_forced) && isSet(host.hsts_enabled)
      ? [line(writing, 'add_header', ['Strict-Transport-Security', hsts])]
      : []),
    ...own,
    ...(hasRoot ? [] : [line(writing, 'location', ['/'], ANSWERS[table](host, writing))]),
  ];
}
