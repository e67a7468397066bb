// https://gethomepage.dev/widgets/services/
import { SERVICE_TYPES, type ServiceType } from '../../config/dashboard/widget-types';
import { widgetSchema, type Widget } from '../../config/entities/widget';
import { parseAddress } from '../../config/values/address';
import { isBlank, isRecord } from '../../config/values/fields';
import { SERVICES } from '../widgets';
import { figuresFrom } from './homepage-mappings';

type Block = Record<string, unknown>;

export interface ForeignWidget {
  widget: Widget;
  /** Where the widget reads, which has to be the app's address. For `json` it is only the server. */
  url?: string;
  /** The block's keys that have no counterpart. */
  unused: string[];
}

/** The reason quotes no value. */
export type WidgetOutcome = ForeignWidget | { why: string };

const OTHER_NAMES = new Map<string, ServiceType>([
  ['overseerr', 'seerr'],
  ['jellyseerr', 'seerr'],
  ['forgejo', 'gitea'],
  ['adguardhome', 'adguard'],
]);

/** These take a name and password in place of their key. */
const ALSO_BASIC = ['grafana', 'nextcloud', 'paperlessngx'];

/** Mullion finds out the version, and chooses the figures and their look itself. */
const NEEDLESS = /^(type|url|version|fields|enable\w+|expand\w+|show\w+|hideErrors|chart|metric|refreshInterval)$/;

/** Stored, it would read the server's environment. */
const UNFILLED = /\$\{|\{\{|\uE000/;

const textOf = (value: unknown) => (typeof value === 'string' && !UNFILLED.test(value) && value.trim()) || undefined;

/** Our type for what another dashboard calls a service. */
export function serviceTypeFrom(name: unknown): ServiceType | undefined {
  const plain =
    textOf(name)
      ?.toLowerCase()
      .replace(/[^a-z]/g, '') ?? '';
  return SERVICE_TYPES.find((type) => type === plain) ?? OTHER_NAMES.get(plain);
}

type Take = (key: string) => string | undefined;

function secretsFor(type: ServiceType, take: Take): Block {
  if (type === 'proxmox') {
    const [id, secret] = [take('username'), take('password')];
    return { key: id && secret ? `${id}=${secret}` : take('key') };
  }
  if (type === 'uptimekuma') {
    const slug = take('slug');
    return { key: take('key'), path: slug && `/status/${encodeURIComponent(slug)}` };
  }
  // Homepage has only a hash of Navidrome's password.
  if (type === 'navidrome') return { username: take('user') ?? take('username'), password: take('password') };
  const { needs, also } = SERVICES[type];
  const secrets = Object.fromEntries(
    [...needs, ...(also?.key === 'key' ? ['key'] : [])].map((key) => [key, take(key)]),
  );
  if (secrets.key || !ALSO_BASIC.includes(type)) return secrets;
  return { headers: basicHeader(take('username'), take('password')) };
}

function basicHeader(username?: string, password?: string) {
  if (!username || !password) return;
  const bytes = new TextEncoder().encode(`${username}:${password}`.slice(0, 2000));
  return { Authorization: `Basic ${btoa(String.fromCharCode(...bytes))}` };
}

function headersIn({ headers }: Block) {
  const pairs = Object.entries(isRecord(headers) ? headers : {}).filter(([, value]) => textOf(value));
  return pairs.length > 0 ? Object.fromEntries(pairs) : undefined;
}

function intervalIn({ refreshInterval }: Block): string | undefined {
  const seconds = Math.round(Number(refreshInterval) / 1000);
  return seconds > 0 ? `${Math.min(Math.max(seconds, 2), 86_400)}s` : undefined;
}

function checked(fields: Block, url: string | undefined, unused: string[]): WidgetOutcome {
  const { data, error } = widgetSchema.safeParse(
    Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)),
  );
  return data ? { widget: data, url, unused } : { why: `its ${String(error.issues[0]?.path[0])} is not valid here` };
}

/** One `widget` block, with its placeholders filled in. A value that still holds one counts as absent. */
export function widgetFromHomepage(block: Block): WidgetOutcome {
  const taken = new Set<string>();
  const take: Take = (key) => (taken.add(key), textOf(block[key]));
  const unused = () =>
    Object.keys(block).filter((key) => !taken.has(key) && !NEEDLESS.test(key) && !isBlank(block[key]));

  const type = block.type === 'customapi' ? 'json' : serviceTypeFrom(block.type);
  if (!type) return { why: 'Mullion has no widget for this service' };
  const url = parseAddress(take('url') ?? '');
  if (url ? UNFILLED.test(url.href) : type === 'json' || !isBlank(block.url))
    return { why: 'its url is not an http or https address' };
  if (type !== 'json') return checked({ type, ...secretsFor(type, take) }, url?.href, unused());

  if ((take('method') ?? 'GET').toUpperCase() !== 'GET') return { why: 'a widget here only sends GET requests' };
  if (take('display') === 'dynamic-list') return { why: 'a json widget shows no lists' };
  const { fields, lost } = figuresFrom(block.mappings);
  if (!url || fields.length === 0) return { why: 'it has no mappings that Mullion can read' };
  taken.add('mappings').add('headers');
  const login = { username: take('username'), password: take('password'), headers: headersIn(block) };
  const widget = { type, path: url.pathname + url.search, ...login, interval: intervalIn(block), fields };
  return checked(widget, url.origin, [...unused(), ...lost]);
}
