import { isIP } from 'node:net';
import ipaddr from 'ipaddr.js';
import { Refusal } from '../../config/refusal';

/** One spelling for each address, and no zone, which is free text. Undefined for what is no address. */
export function plainAddress(written: string): string | undefined {
  const family = isIP(written);
  if (family !== 6) return family ? written : undefined;
  const bare = written.replace(/%.*/, '');
  return ipaddr.isValid(bare) ? ipaddr.process(bare).toString() : undefined;
}

/** What a ban on this plain address covers. One IPv6 customer has a whole /64 to choose from. */
export function networkAround(address: string): string {
  if (!address.includes(':')) return address;
  const { parts } = ipaddr.IPv6.parse(address);
  return `${new ipaddr.IPv6([...parts.slice(0, 4), 0, 0, 0, 0]).toString()}/64`;
}

/** For what an admin types: an address, or a network as it is listed. */
export function networkNamed(typed: string): string {
  const address = typed.length <= 64 && plainAddress(typed.includes(':') ? typed.replace(/\/64$/, '') : typed);
  if (!address) throw new Refusal('invalid', 'Give an IP address, such as 203.0.113.9 or 2001:db8::1.');
  return networkAround(address);
}
