// A block's headers, limits and timeouts.
import { headers } from '../../../config/values/headers';
import { LIKE_AN_IDENTITY } from '../host';
import type { Block, Context } from './scope';
import { isDynamic } from './variables';

type Headers = Record<string, string>;

export interface Tuning {
  toBackend: Headers;
  toVisitor: Headers;
  maxBody?: string;
  timeout?: string;
  rate?: { requests: number; per: string; burst?: number };
  verifiesBackend: boolean;
  backendCa?: string;
}

/** Stands for `client_max_body_size 0`. */
export const NO_LIMIT = '1024TB';

/** The gateway sees to these itself. */
const OWN =
  /^(?:upgrade|connection|x-real-ip|x-forwarded-(?:for|host|port|proto)|accept-encoding|content-length|transfer-encoding|alt-svc)$/i;

const UNIT_SECONDS: Record<string, number> = {
  ms: 0.001,
  s: 1,
  m: 60,
  h: 3600,
  d: 86_400,
  w: 604_800,
  M: 2_592_000,
  y: 31_536_000,
};

function timeoutOf(time = ''): string | undefined {
  const parts = [...time.slice(0, 50).matchAll(/(\d+)(ms|[smhdwMy])?/g)];
  const seconds = parts.reduce((sum, [, count, unit = 's']) => sum + Number(count) * (UNIT_SECONDS[unit] ?? 1), 0);
  return seconds > 0 && !isDynamic(time) ? `${Math.min(Math.ceil(seconds), 24 * 86_400)}s` : undefined;
}

function put(all: Headers, name: string, value: string): boolean {
  if (isDynamic(name + value) || !headers.safeParse({ [name]: value }).success) return false;
  const known = Object.keys(all).find((other) => other.toLowerCase() === name.toLowerCase());
  if (!known && Object.keys(all).length >= 40) return false;
  all[known ?? name] = known && all[known] && value ? `${all[known]}, ${value}` : value;
  return true;
}

function toBackend({ scope, variables }: Block, context: Context): Headers {
  const all: Headers = {};
  for (const {
    args: [name = '', given = ''],
    place,
  } of scope.all('proxy_set_header')) {
    const value = variables.fill(given);
    const passesOn = value === `\${http_${name.toLowerCase().replaceAll('-', '_')}}`;
    if (
      OWN.test(name) ||
      passesOn ||
      /\$\{?(?:scheme|https|(?:http_|proxy_)?host|server_name|server_port)\b/.test(given)
    )
      continue;
    // That only kept nginx's own password from the backend.
    if (!value && /^authorization$/i.test(name) && scope.word('auth_basic')) continue;
    if (put(all, name, value)) continue;
    if (LIKE_AN_IDENTITY.test(name)) put(all, name, '');
    if (!/^(?:x-forwarded|x-original|host$)/i.test(name))
      context.leaveOut('proxy_set_header', 'its value is not fixed', place);
  }
  return all;
}

function toVisitor({ scope, variables }: Block, context: Context): Headers {
  const all: Headers = {};
  for (const { args } of ['proxy_hide_header', 'fastcgi_hide_header', 'more_clear_headers'].flatMap((name) =>
    scope.all(name),
  ))
    for (const name of args) if (/^\w[\w-]*$/.test(name)) put(all, name, '');
  const more = scope
    .all('more_set_headers')
    .map(({ args: [line = ''], place }) => ({ args: line.split(/: *(.*)/s), place }));
  for (const {
    args: [name = '', value],
    place,
  } of [...scope.all('add_header'), ...more])
    if (!OWN.test(name) && !put(all, name, variables.fill(value)))
      context.leaveOut('add_header', 'its value is not fixed', place);
  return all;
}

function rateOf({ scope }: Block, context: Context): Tuning['rate'] {
  const [limit, second] = scope.all('limit_req');
  if (!limit || scope.word('limit_req_dry_run') === 'on') return undefined;
  if (second) context.leaveOut('limit_req', 'a path has one rate here', second.place);
  const option = (args: string[], name: string) =>
    args.find((word) => word.startsWith(`${name}=`))?.slice(name.length + 1) ?? '';
  const zone = context.zones.get(option(limit.args, 'zone'));
  const [, requests, unit] = /^([1-9]\d{0,5})r\/([sm])$/.exec(option(zone?.args ?? [], 'rate')) ?? [];
  if (requests)
    return {
      requests: Number(requests),
      per: `1${unit}`,
      burst: Math.min(Number(option(limit.args, 'burst')), 1e6) || undefined,
    };
  context.leaveOut('limit_req', 'its zone is in a file that was not given', limit.place);
}

export function tuningOf(block: Block, context: Context): Tuning {
  const { scope, place } = block;
  context.work.spend(
    50 *
      (scope.all('add_header').length + scope.all('proxy_set_header').length + scope.all('proxy_hide_header').length),
  );
  const size = scope.word('client_max_body_size');
  const [, count, unit = ''] = /^(\d{1,12})([kmg]?)$/i.exec(size ?? '') ?? [];
  if (size && !count) context.doubt('its client_max_body_size is no size', place);
  return {
    toBackend: toBackend(block, context),
    toVisitor: toVisitor(block, context),
    maxBody: count && (Number(count) === 0 ? NO_LIMIT : `${count}${unit.toUpperCase()}B`),
    timeout: timeoutOf(scope.word(scope.here('fastcgi_pass') ? 'fastcgi_read_timeout' : 'proxy_read_timeout')),
    rate: rateOf(block, context),
    backendCa: scope.word('proxy_ssl_trusted_certificate'),
    verifiesBackend: scope.word('proxy_ssl_verify') === 'on',
  };
}
