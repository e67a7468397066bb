import { headers } from 'next/headers';
import { redirect } from 'next/navigation';
import { cache } from 'react';
import type { DashboardData } from '@/app/_client/queries';
import { publicIdentity } from '@/lib/http/identity';
import { callerOf, getServices } from '@/lib/server/services';
import { appsFor, groupsFor, isolatedAppsFor, preferencesFor, settingsFor } from './views';

/** The settings that this visitor may know, signed in or not. */
export async function visibleSettings() {
  return settingsFor(callerOf(await headers()).identity, getServices().store.snapshot);
}

/** Read once for a request, though both layouts ask. */
export const ownPreferences = cache(async () =>
  preferencesFor(callerOf(await headers()).identity, getServices().store),
);

/** What the REST routes would answer, read for this request so that the first paint needs no other. */
export async function dashboardData(): Promise<{ data: DashboardData; readAt: number }> {
  const { identity, client } = callerOf(await headers());
  if (!identity) redirect('/signin');
  const services = getServices();
  const readAt = Date.now();
  const { snapshot } = services.store;
  const data = {
    identity: publicIdentity(identity),
    apps: appsFor(identity, snapshot),
    groups: groupsFor(identity, snapshot),
    settings: settingsFor(identity, snapshot),
    preferences: await ownPreferences(),
    isolation: isolatedAppsFor({ identity, client }, services),
  };
  return { data, readAt };
}
