import { useQuery } from '@tanstack/react-query';
import { collection } from '@/app/_client/api';
import { request } from '@/app/_client/request';
import { useRead } from '@/app/_client/use-read';
import type { Site } from '@/lib/config';
import type { StreamStatus } from '@/lib/config/api/streams';
import type { Gateway } from '@/lib/gateway';

export type SiteStatus = ReturnType<Gateway['statusOf']> & { domain: string };

export const REFRESH_MS = 3000;

export const sitesApi = collection<Site>('sites', 'domain');

export const useSites = () => useRead('sites', sitesApi.list);

export const useGatewayStatus = () =>
  useQuery({
    queryKey: ['gateway'],
    queryFn: () => request<{ problems: string[]; sites: SiteStatus[]; streams: StreamStatus[] }>('GET', 'gateway'),
    refetchInterval: REFRESH_MS,
    gcTime: 0,
  }).data;
