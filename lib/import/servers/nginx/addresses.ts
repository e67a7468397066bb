// nginx goes by the first `allow` or `deny` that fits, and Mullion by one list of networks.
import ipaddr from 'ipaddr.js';
import type { Directive } from './syntax';

/** Sorted ranges that do not touch, each without its end. IPv6 is counted on from the end of IPv4. */
export type Addresses = [start: bigint, end: bigint][];

const IPV6 = 1n << 128n;
const [ALL_IPV4, ALL_IPV6]: [Addresses[0], Addresses[0]] = [
  [0n, 1n << 32n],
  [IPV6, 2n * IPV6],
];
export const EVERYONE: Addresses = [ALL_IPV4, ALL_IPV6];
export const MOST_NETWORKS = 100;

const MOST_RULES = 300;

export function without(some: Addresses, others: Addresses): Addresses {
  return some.flatMap(([start, end]) => {
    const left: Addresses = [];
    for (const [from, to] of others) {
      if (to <= start || from >= end) continue;
      if (from > start) left.push([start, from]);
      start = to;
    }
    return start < end ? [...left, [start, end]] : left;
  });
}

export const inBoth = (a: Addresses, b: Addresses): Addresses => without(a, without(a, b));
export const areAmong = (a: Addresses, b: Addresses): boolean => without(a, b).length === 0;

function parseNetwork(word: string): Addresses | undefined {
  if (word === 'all') return EVERYONE;
  if (word === 'unix:') return [];
  const [address = '', length] = word.split('/');
  if (!ipaddr.IPv4.isValidFourPartDecimal(address) && !ipaddr.IPv6.isValid(address)) return undefined;
  const bytes = ipaddr.parse(address).toByteArray();
  const free = bytes.length * 8 - Number(length ?? bytes.length * 8);
  if (!/^\d+$/.test(length ?? '0') || free < 0) return undefined;
  const size = 1n << BigInt(free);
  const start = (BigInt(`0x${Buffer.from(bytes).toString('hex')}`) / size) * size + (bytes.length > 4 ? IPV6 : 0n);
  return [[start, start + size]];
}

/** Those whom a rule lets in, and those whom none keeps out. Undefined if a rule cannot be read. */
export function judge(rules: Directive[]): { allowed: Addresses; notDenied: Addresses } | undefined {
  if (rules.length > MOST_RULES) return undefined;
  let [undecided, notDenied] = [EVERYONE, EVERYONE];
  for (const { name, args } of rules) {
    const network = args.length === 1 && parseNetwork(args[0] ?? '');
    if (!network) return undefined;
    if (name === 'deny') notDenied = without(notDenied, inBoth(network, undecided));
    undecided = without(undecided, network);
  }
  return { allowed: without(notDenied, undecided), notDenied };
}

export function networksOf(addresses: Addresses): string[] {
  const networks: string[] = [];
  for (const [first, end] of addresses) {
    const bits = first < IPV6 ? 32 : 128;
    for (let start = first; start < end;) {
      let free = bits;
      while (start % (1n << BigInt(free)) !== 0n || start + (1n << BigInt(free)) > end) free--;
      const bytes = Buffer.from((start % IPV6).toString(16).padStart(bits / 4, '0'), 'hex');
      networks.push(ipaddr.fromByteArray([...bytes]).toString() + (free > 0 ? `/${bits - free}` : ''));
      start += 1n << BigInt(free);
    }
  }
  return networks;
}
