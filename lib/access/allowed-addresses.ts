import { isAllowedBy, type Client } from '../http/client';
import type { Exchange } from '../http/exchange';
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
