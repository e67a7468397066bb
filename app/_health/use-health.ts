import { useQuery } from '@tanstack/react-query';
import type { Health } from '@/lib/config/api/health';
import { healthApi, type HealthBySlug } from './api';
import { HEALTH_KEY } from './follow-health';

/** Results are pushed, and a save or a reconnection reads the list again, so it never goes stale. */
export const healthQuery = { queryKey: HEALTH_KEY, queryFn: healthApi.list, staleTime: Infinity, gcTime: Infinity };

/** A slug may be `constructor`. */
export const healthIn = (list: HealthBySlug, slug: string): Health | undefined =>
  Object.hasOwn(list, slug) ? list[slug] : undefined;

/** Undefined for an app that is not checked. */
export const useHealth = (slug: string) => useQuery({ ...healthQuery, select: (list) => healthIn(list, slug) }).data;

/** Draws its component again only when this app's status changes. */
export const useHealthStatus = (slug: string) =>
  useQuery({ ...healthQuery, select: (list) => healthIn(list, slug)?.status }).data;
