// Sorts all addresses into the groups that a host's rules can tell apart, and writes any choice of them as ranges again.
import ipaddr from 'ipaddr.js';

/** Both families lie on one line of numbers, IPv4 first. The end is not included. */
type Span = [start: bigint, end: bigint];

const IPV6_START = 1n << 128n;
const FAMILIES: Span[] = [
  [0n, 1n << 32n],
  [IPV6_START, IPV6_START * 2n],
];

function spanOf(network: string): Span | undefined {
  const [, text = '', bits] = /^([\d.]{7,15}|[\da-f.]*:[\da-f:.]*)(?:\/(\d{1,3}))?$/i.exec(network) ?? [];
  if (!ipaddr.IPv4.isValidFourPartDecimal(text) && !ipaddr.IPv6.isValid(text)) return undefined;
  const bytes = ipaddr.parse(text).toByteArray();
  const free = bytes.length * 8 - Number(bits ?? bytes.length * 8);
  if (free < 0) return undefined;
  const number = BigInt(`0x${Buffer.from(bytes).toString('hex')}`) + (bytes.length > 4 ? IPV6_START : 0n);
  const start = (number >> BigInt(free)) << BigInt(free);
  return [start, start + (1n << BigInt(free))];
}

export const isNetwork = (text: string): boolean => spanOf(text) !== undefined;

function rangesIn([start, end]: Span): string[] {
  const [bits, offset] = start < IPV6_START ? [32, 0n] : [128, IPV6_START];
  const ranges: string[] = [];
  while (start < end) {
    let free = bits;
    while (start % (1n << BigInt(free)) !== 0n || start + (1n << BigInt(free)) > end) free--;
    const bytes = Buffer.from((start - offset).toString(16).padStart(bits / 4, '0'), 'hex');
    ranges.push(ipaddr.fromByteArray([...bytes]).toString() + (free > 0 ? `/${bits - free}` : ''));
    start += 1n << BigInt(free);
  }
  return ranges;
}

/** Addresses that lie in the same networks. */
export interface Clients {
  networks: Set<string>;
  spans: Span[];
}

const ascending = (a: bigint, b: bigint) => (a < b ? -1 : Number(a > b));

/** Those in the most networks come first, and strangers last. */
export function clientsAmong(networks: string[]): Clients[] {
  const known = [...new Set(networks)].map((network) => ({ network, span: spanOf(network) }));
  const edges = [...new Set([...FAMILIES, ...known.map(({ span }) => span ?? [])].flat())].sort(ascending);
  const groups = new Map<string, Clients>();
  for (const [index, start] of edges.entries()) {
    const end = edges[index + 1];
    const holds = (span?: Span) => span !== undefined && span[0] <= start && start < span[1];
    if (end === undefined || !FAMILIES.some(holds)) continue;
    const own = known.filter(({ span }) => holds(span)).map(({ network }) => network);
    const group = groups.get(own.join()) ?? { networks: new Set(own), spans: [] };
    groups.set(own.join(), group);
    group.spans.push([start, end]);
  }
  return [...groups.values()].sort((a, b) => b.networks.size - a.networks.size);
}

/** The fewest ranges that hold these clients and no others. */
export function rangesOf(clients: Clients[]): string[] {
  const joined: Span[] = [];
  for (const [start, end] of clients.flatMap(({ spans }) => spans).sort(([a], [b]) => ascending(a, b))) {
    const last = joined.at(-1);
    if (last?.[1] === start) last[1] = end;
    else joined.push([start, end]);
  }
  return joined.flatMap(rangesIn);
}
