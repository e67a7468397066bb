'use client';

import { QueryCache, QueryClient, QueryClientProvider, useQuery, useQueryClient } from '@tanstack/react-query';
import { useEffect, useState, type ReactNode } from 'react';
import { followHealth } from '@/app/_health/follow-health';
import { api } from './api';
import { followLiveEvents } from './live-events';
import { ApiError } from './request';
import { isLeaving } from './session';

const READERS = {
  identity: api.identity,
  apps: api.apps.list,
  groups: api.groups.list,
  settings: api.settings.read,
  isolation: api.isolation.list,
  preferences: api.preferences.read,
};

export type DashboardData = { [Key in keyof typeof READERS]: Awaited<ReturnType<(typeof READERS)[Key]>> };

const isSignedOut = (error: Error) => error instanceof ApiError && error.status === 401;

function createClient(data: DashboardData): QueryClient {
  // A home network can be up while the browser thinks itself offline. Coming back to the tab refreshes stale data.
  const client = new QueryClient({
    // On a reload the server leads to the sign-in page, and from there back to this address.
    queryCache: new QueryCache({ onError: (error) => isSignedOut(error) && !isLeaving() && location.reload() }),
    defaultOptions: {
      queries: {
        networkMode: 'always',
        staleTime: 30_000,
        refetchOnMount: false,
        retry: (failures, error) => failures < 1 && !isSignedOut(error),
      },
      mutations: { networkMode: 'always' },
    },
  });
  for (const [key, queryFn] of Object.entries<() => Promise<unknown>>(READERS))
    client.setQueryDefaults([key], { queryFn, gcTime: Infinity });
  for (const [key, value] of Object.entries(data)) client.setQueryData([key], value);
  return client;
}

interface DataProviderProps {
  data: DashboardData;
  /** When the server read it, by its own clock. */
  readAt: number;
  children: ReactNode;
}

/** Seeds the cache with what the server rendered, so the first paint waits for no request. */
export function DataProvider({ data, readAt, children }: DataProviderProps) {
  const [client] = useState(() => createClient(data));
  const [seededAt] = useState(readAt);
  useEffect(() => followLiveEvents(client, seededAt), [client, seededAt]);
  useEffect(() => followHealth(client), [client]);
  return <QueryClientProvider client={client}>{children}</QueryClientProvider>;
}

function useSeeded<Key extends keyof DashboardData>(key: Key): DashboardData[Key] {
  return useQuery<unknown>({ queryKey: [key], queryFn: READERS[key] }).data as DashboardData[Key];
}

export const useIdentity = () => useSeeded('identity');
export const useApps = () => useSeeded('apps');
export const useGroups = () => useSeeded('groups');
export const useIsolatedApps = () => useSeeded('isolation');
export const usePreferences = () => useSeeded('preferences');
export const useSettings = () => useSeeded('settings');

/** Wraps a write so that it resolves once the screen shows it. All is re-read, as renaming a group changes apps. */
export function useSave() {
  const client = useQueryClient();
  return async <Result,>(write: Promise<Result>): Promise<Result> => {
    const result = await write;
    await client.invalidateQueries();
    return result;
  };
}
