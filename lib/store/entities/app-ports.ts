/** An app keeps its port for good, and a freed one is the last to be given out, since browsers keep an origin's storage. */
import { Refusal } from '../../config/refusal';
import { portsIn } from '../../config/values/port-range';
import type { Transaction } from '../database/connection';
import { isolatedApps, type Snapshot } from '../snapshot';
import { existingApp } from './apps';

/** By slug. */
export async function loadAppPorts(db: Transaction): Promise<Map<string, number>> {
  const rows = await db.appPort.findMany({ include: { app: { select: { slug: true } } } });
  return new Map(rows.flatMap(({ app, port }) => (app ? [[app.slug, port] as const] : [])));
}

/** The range's free ports, in the order in which they are given out. */
async function freePorts(db: Transaction, { apps, settings }: Snapshot): Promise<number[]> {
  const rows = new Map((await db.appPort.findMany()).map((row) => [row.port, row]));
  // Deluge, Home Assistant and Tautulli listen within the usual range, often on this very machine.
  const likelyTaken = new Set(apps.map(({ url }) => Number(URL.parse(url)?.port)));
  const turnOf = (port: number) =>
    rows.has(port) ? 1 + (rows.get(port)?.freedAs ?? 0) : Number(likelyTaken.has(port));
  return portsIn(settings.server.apps_ports)
    .filter((port) => !rows.get(port)?.appId)
    .sort((a, b) => turnOf(a) - turnOf(b));
}

/** Numbers the ports that have just lost their app. */
async function noteFreed(db: Transaction): Promise<void> {
  const { _max } = await db.appPort.aggregate({ _max: { freedAs: true } });
  await db.appPort.updateMany({ where: { appId: null, freedAs: null }, data: { freedAs: (_max.freedAs ?? 0) + 1 } });
}

async function give(db: Transaction, port: number, appId: number): Promise<void> {
  await db.appPort.updateMany({ where: { appId }, data: { appId: null } });
  await db.appPort.upsert({ where: { port }, create: { port, appId }, update: { appId, freedAs: null } });
}

/** Gives a port to each isolated app that has none in the range, while there are any. Says whether it gave one. */
export async function assignPorts(db: Transaction, snapshot: Snapshot, before?: Snapshot): Promise<boolean> {
  const { appIds, appPorts, settings } = snapshot;
  if (before && appPorts.size < before.appPorts.size) await noteFreed(db);
  const isolated = isolatedApps(snapshot);
  if (isolated.length === 0) return false;
  const range = new Set(portsIn(settings.server.apps_ports));
  const waiting = isolated.filter(({ slug }) => !range.has(appPorts.get(slug) ?? 0));
  const ports = waiting.length > 0 ? (await freePorts(db, snapshot)).slice(0, waiting.length) : [];
  for (const [index, port] of ports.entries()) await give(db, port, appIds.get(waiting[index]?.slug ?? '') ?? 0);
  if (ports.length > 0) await noteFreed(db);
  return ports.length > 0;
}

/** For an app whose port something else holds. */
export async function givePort(db: Transaction, slug: string, snapshot: Snapshot): Promise<void> {
  const { id } = await existingApp(db, slug);
  const [port] = await freePorts(db, snapshot);
  if (!port) throw new Refusal('invalid', 'No other port is free in server.apps_ports. Widen that range first.');
  await give(db, port, id);
  await noteFreed(db);
}
