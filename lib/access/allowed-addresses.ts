import type { Settings } from '../config';
import { refuseField } from '../config/refusal';
import { isAllowedBy, type Client } from '../http/client';
import type { Exchange } from '../http/exchange';
import { isInNetworks } from '../http/networks';
import { notAllowed, sendNotice } from '../http/notice';
import type { Snapshot } from '../store/snapshot';

export const NOT_FROM_THERE = notAllowed('This dashboard is not open to your address.');

export const mayReachDashboard = (client: Client, { settings }: Snapshot): boolean =>
  isAllowedBy(client, settings.server.allowed_ips);

export function keepToAllowedAddresses(exchange: Exchange, snapshot: Snapshot): boolean {
  const isShutOut = !mayReachDashboard(exchange.client, snapshot);
  if (isShutOut) sendNotice(exchange, NOT_FROM_THERE);
  return isShutOut;
}

/** The setting by which these would turn the caller's own connection away, if any. */
function shutsOut(client: Client, next: Settings, before: Settings): string | undefined {
  const isChangedFor = (address: string, listOf: (settings: Settings) => string[]) =>
    isInNetworks(address, listOf(next)) !== isInNetworks(address, listOf(before));
  if (isChangedFor(client.sender ?? client.peer, ({ server }) => server.proxy_protocol_from))
    return 'server.proxy_protocol_from';
  if (!isAllowedBy(client, next.server.allowed_ips)) return 'server.allowed_ips';
  // The caller's address would no longer be known.
  const isObscured =
    next.server.allowed_ips.length > 0 && isChangedFor(client.peer, ({ auth }) => auth.trusted_proxies);
  return isObscured ? 'auth.trusted_proxies' : undefined;
}

export function refuseShuttingOut(client: Client, next: Snapshot, before: Snapshot): void {
  const setting = shutsOut(client, next.settings, before.settings);
  if (!setting) return;
  const { address, relay } = client;
  const whence =
    relay === 'unknown' || relay === 'vague'
      ? `through a proxy at ${address} that hides your address`
      : `from ${address}`;
  throw refuseField('invalid', setting, `would lock you out, since you come ${whence}`);
}
