import ipaddr from 'ipaddr.js';
import { oncePer } from '../basics/once-per';

type Range = ReturnType<typeof ipaddr.parseCIDR>;

const toRange = (network: string): Range =>
  ipaddr.parseCIDR(network.includes('/') ? network : `${network}/${network.includes(':') ? 128 : 32}`);

/** Lists come from frozen snapshots, so each is parsed once. */
const rangesOf = oncePer((networks: readonly string[]) => networks.map(toRange));

/** Is the address in one of these addresses or CIDR ranges? */
export function isInNetworks(address: string, networks: readonly string[]): boolean {
  if (networks.length === 0 || !ipaddr.isValid(address)) return false;
  const ip = ipaddr.process(address);
  return rangesOf(networks).some((range) => range[0].kind() === ip.kind() && ip.match(range));
}

/** One IPv6 customer has a whole /64 to choose addresses from. */
export function networkOf(address: string): string {
  if (!ipaddr.IPv6.isValid(address)) return address;
  return ipaddr.IPv6.parse(address).parts.slice(0, 4).join(':');
}
