// What a block answers with.
import { parseAddress } from '../../../config/values/address';
import { REDIRECT_STATUSES } from '../../../config/entities/site-answer';
import type { Block, Context } from './scope';
import { named } from './syntax';
import { isDynamic } from './variables';

/** The path's start is exchanged for another. */
export interface Shift {
  from: string;
  to: string;
}

export type Answer =
  | { kind: 'proxy'; servers: string[]; balance?: string; shift?: Shift }
  | { kind: 'scripts'; servers: string[]; root: string; shift?: Shift }
  | { kind: 'folder'; root: string; shift?: Shift; spa?: true }
  /** With `from`, the rest of the path goes on the end. */
  | { kind: 'redirect'; status: number; to: string; from?: string }
  | { kind: 'respond'; status: number; body?: string }
  /** A redirect to the same name over HTTPS, which the gateway gives by itself. */
  | { kind: 'upgrade' }
  /** nginx would look in its stock folder. */
  | { kind: 'nothing' }
  | { kind: 'unknown'; why: string };

/** Where nginx has nothing to answer with, it says 404. */
export const isRefusal = (answer: Answer): boolean =>
  answer.kind === 'nothing' || (answer.kind === 'respond' && answer.status >= 400);

export const serves = ({ kind }: Answer): boolean => kind === 'proxy' || kind === 'folder' || kind === 'scripts';

export const unknown = (why: string): Answer => ({ kind: 'unknown', why });

const WHOLE_PATH =
  /\$\{(?:request_uri|uri|document_uri)\}(?:\$\{is_args\}\$\{args\}|\?\$\{(?:args|query_string)\}|\?)?$/;
const CAPTURE = /\$\{1\}(?:\$\{is_args\}\$\{args\}|\?\$\{(?:args|query_string)\}|\?)?$/;

/** Takes the request's path, or what was captured of it after `start`, off the end of an address. */
export function splitOffPath(address: string, start?: string): { head: string; from?: string } {
  if (WHOLE_PATH.test(address)) return { head: address.replace(WHOLE_PATH, ''), from: '' };
  if (start !== undefined && CAPTURE.test(address)) return { head: address.replace(CAPTURE, ''), from: start };
  return { head: address.replace(/(?:\$\{is_args\}\$\{args\}|\?)$/, '') };
}

export function redirectTo(address: string, status: number, { host, scheme }: Context, start?: string): Answer {
  const { head, from } = splitOffPath(address, start);
  const [, ownScheme, name, port, path = ''] = /^(https?):\/\/([^/:]+)(?::(\d+))?(\/.*)?$/.exec(head) ?? [];
  if (name === host && ownScheme === 'https' && scheme === 'http') return { kind: 'upgrade' };
  const isOwn = name === host && (!port || ['80', '443'].includes(port));
  const to = isOwn ? path || '/' : head;
  if (isOwn && to === '/' && from !== undefined && from.length < 2) return { kind: 'upgrade' };
  if (isDynamic(to) || !/^(?:\/|https?:\/\/)/.test(to)) return unknown('its redirect depends on the request');
  return { kind: 'redirect', status, to, from };
}

export function returned(words: string[], context: Context, start?: string): Answer {
  const [first = '', text] = words;
  if (!/^\d{3}$/.test(first)) return redirectTo(first, 302, context, start);
  const status = Number(first);
  if (REDIRECT_STATUSES.includes(status)) return redirectTo(text ?? '', status, context, start);
  // With 444, nginx hangs up.
  if (status === 444 || status < 200 || status > 599) return { kind: 'respond', status: 403 };
  return { kind: 'respond', status, body: text && !isDynamic(text) ? text.slice(0, 16_384) : undefined };
}

/** The servers behind a name, which may be an upstream's. */
export function serversOf(
  name: string,
  { upstreams }: Pick<Context, 'upstreams'>,
): { hosts: string[]; balance?: string } {
  const block = upstreams.get(name.toLowerCase())?.block;
  if (!block) return { hosts: [name] };
  const inUse = named(block, 'server').filter(({ args }) => !args.includes('down') && !args.includes('backup'));
  const balance = named(block, 'least_conn')[0]
    ? 'least_connections'
    : named(block, 'ip_hash', 'hash', 'sticky')[0] && 'sticky';
  return {
    hosts: inUse.slice(0, 20).map(({ args: [host = ''] }) => host),
    balance: inUse.length > 1 ? balance : undefined,
  };
}

const NO_ADDRESS = unknown("its backend's address is not settled by the files");

/** `prefix` is the location's, and `start` is what stands before its capture. */
export function proxied(
  target: string,
  block: Block,
  context: Context,
  { prefix = '', start }: { prefix?: string; start?: string },
): Answer {
  const { head, from } = splitOffPath(block.variables.fill(target), start);
  const [, scheme, name = '', path] = /^(https?):\/\/(unix:[^:]+|[^/]+):?(\/.*)?$/i.exec(head) ?? [];
  const { hosts, balance } = serversOf(name, context);
  const isUpstream = context.upstreams.has(name.toLowerCase());
  const servers = hosts.flatMap((host) => {
    if (isDynamic(host)) return [];
    // An upstream's server is on port 80 unless it names one, whatever the scheme.
    const port = isUpstream && !/:\d+$/.test(host) ? ':80' : '';
    return host.startsWith('unix:') ? host : (parseAddress(`${scheme}://${host}${port}`)?.origin ?? []);
  });
  if (!scheme || isDynamic(head) || servers.length === 0 || servers.length < hosts.length) return NO_ADDRESS;
  if (path === undefined && !from) return { kind: 'proxy', servers, balance };
  const shift = { from: from ?? prefix, to: path ?? '' };
  if (shift.to.length > 1 && servers.some((server) => server.startsWith('unix:')) && shift.from !== shift.to)
    return unknown('a socket takes no path here');
  // With a variable in it, the address replaces the whole path.
  const replacesAll = from === undefined && target.includes('$') && shift.from !== shift.to;
  if (replacesAll || /[?#]/.test(shift.to)) return unknown('it sends every request to one path');
  return { kind: 'proxy', servers, balance, shift: shift.from === shift.to ? undefined : shift };
}

export function folderIn({ scope, variables }: Block, prefix?: string): Answer {
  const alias = scope.here('alias')?.args[0];
  if (!alias && scope.word('alias') && !scope.here('root')) return unknown('it inherits an alias');
  const root = variables.fill(alias ?? scope.word('root'));
  if (!root) return { kind: 'nothing' };
  if (isDynamic(root) || !root.startsWith('/')) return unknown('its folder is no whole path');
  if (!alias) return { kind: 'folder', root };
  return prefix ? { kind: 'folder', root, shift: { from: prefix, to: '/' } } : unknown('its alias follows a pattern');
}

export function scripted(target: string, block: Block, context: Context): Answer {
  const folder = folderIn(block);
  const { hosts } = serversOf(block.variables.fill(target), context);
  if (folder.kind !== 'folder') return unknown('its scripts have no root');
  if (hosts.length === 0 || hosts.some(isDynamic)) return NO_ADDRESS;
  const servers = hosts.map((host) => (host.startsWith('unix:') ? `fastcgi+${host}` : `fastcgi://${host}`));
  return { kind: 'scripts', servers, root: folder.root };
}
