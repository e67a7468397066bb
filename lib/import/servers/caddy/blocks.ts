// The top level of a Caddyfile: global options, named routes, and site blocks with their addresses.
import type { GivenFile } from '../../reading/given-file';
import { quoted } from '../../source';
import { isDirective } from './directives';
import { expandFiles } from './expansion';
import type { Named } from './matchers';
import { readOptions, type Options } from './options';
import { hasPlaceholder, whyUnfilled, type Reading } from './reading';
import { routeFor } from './routes';
import { optionsOf, type Directive } from './syntax';
import type { Handler, Target } from './visit';

export interface Address {
  scheme: Target['scheme'];
  /** Empty for any name. */
  host: string;
  /** Empty for the scheme's usual port. */
  port: string;
  path: string;
  block: Block;
  /** Caddy tries the lower ones first. */
  rank: number;
}

export interface Block {
  /** With only the directives that bear on the site as a whole. */
  line: Directive;
  named: Named;
  /** As today's Caddy runs it, and as 2.6 does. */
  handlers: [Handler, Handler];
}

export interface Blocks {
  options: Options;
  addresses: Address[];
  /** Some block could not be read, and may have been for a name that a wildcard covers. */
  hasUnknownNames: boolean;
}

const ADDRESS = /^(?:(https?):\/\/)?(\[[^\]]*\]|[^:/]*)(?::(\d+))?(\/.*)?$/is;

function addressOf(text: string, block: Block, { ports }: Options): Address | undefined {
  const [isAddress, written, name = '', port = '', path = ''] = ADDRESS.exec(text) ?? [];
  if (!isAddress) return undefined;
  const host = name.toLowerCase();
  const isPlain = written ? written.toLowerCase() === 'http' : port === ports.http || (!host && port !== ports.https);
  const scheme = isPlain ? 'http' : 'https';
  return { scheme, host, port: port === ports[scheme] ? '' : port, path, block, rank: 0 };
}

/** A file with a single site may do without braces. */
function withBraces(top: Directive[]): Directive[] {
  const start = top.findIndex(
    ({ words: [first] }) => first !== undefined && first !== 'import' && !first.startsWith('&('),
  );
  const first = top[start];
  const isAddress = first && !first.block && !isDirective(first.words[0] ?? '');
  const isFollowedBySite = top
    .slice(start + 1)
    .some(({ words: [name = ''], block }) => block && /^[^@].*[.:]|^$/.test(name));
  return isAddress && !isFollowedBySite ? [...top.slice(0, start), { ...first, block: top.slice(start + 1) }] : top;
}

/** Blocks with a wildcard go last. Then the longest name in a block decides, and then its longest path. */
function inCaddysOrder(blocks: Address[][]): Address[] {
  const longest = (texts: string[]) => texts.reduce((most, text) => Math.max(most, text.replaceAll('*', '').length), 0);
  const ranked = blocks.map((addresses) => {
    const name = longest(addresses.map(({ host }) => host));
    const breadth = name === 0 ? 2 : Number(addresses.some(({ host }) => !host || host.includes('*')));
    return { addresses, breadth, name, path: addresses.reduce((most, { path }) => Math.max(most, path.length), 0) };
  });
  return ranked
    .sort((a, b) => a.breadth - b.breadth || b.name - a.name || b.path - a.path)
    .flatMap(({ addresses }, rank) => addresses.map((address) => ({ ...address, rank })));
}

export function readBlocks(files: GivenFile[], reading: Reading): Blocks {
  const top = expandFiles(files, reading).flatMap(withBraces);
  const options = readOptions(
    top.flatMap(({ words, block = [] }) => (words.length === 0 ? block : [])),
    reading,
  );
  const routeName = ({ words: [first = ''] }: Directive) => /^&\((.+)\)$/.exec(first)?.[1];
  const namedRoutes = new Map(top.map((line) => [routeName(line) ?? '', line] as const).filter(([name]) => name));
  let hasUnknownNames = false;

  function leaveOut(line: Directive, why: string, what?: string): [] {
    hasUnknownNames = true;
    reading.leaveOut(line, why, what);
    return [];
  }

  function addressesOf(line: Directive): Address[] {
    if (line.words[0] === 'import')
      return leaveOut(line, 'its files are not among those given, so their sites are missing');
    if (!line.block) reading.noteFault(line, 'it stands outside a site');
    if (!line.block) return leaveOut(line, 'it stands outside a site');
    const named: Named = { hosts: new Set(), networks: new Set() };
    const handlerFor = (isOld: boolean) => routeFor(line, { reading, order: options.order, namedRoutes, named, isOld });
    const own = { ...line, block: optionsOf(line, 'tls', 'bind', 'import', 'rate_limit') };
    const block: Block = { line: own, named, handlers: [handlerFor(false), handlerFor(true)] };
    return line.words
      .flatMap((word) => word.split(','))
      .filter(Boolean)
      .flatMap((written) => {
        const text = reading.fill(written);
        const what = `site ${quoted(text.replace(/^.*@/s, ''))}`;
        if (hasPlaceholder(text)) return leaveOut(line, whyUnfilled(text), what);
        const address = addressOf(text, block, options);
        if (address?.host.includes('*', 1)) hasUnknownNames = true;
        return address ?? leaveOut(line, 'that is no address of a site', what);
      });
  }

  const addresses = inCaddysOrder(top.filter((line) => line.words.length > 0 && !routeName(line)).map(addressesOf));
  return { options, addresses, hasUnknownNames };
}
