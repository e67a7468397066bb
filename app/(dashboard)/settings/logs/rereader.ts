import type { QueryClient, QueryKey } from '@tanstack/react-query';
import { coalesce } from '@/app/_client/coalesce';

/** Waits for a read that is under way: its answer may be from before the new entry, or be the older page that was asked for. */
export const rereader = (client: QueryClient, queryKey: QueryKey) =>
  coalesce(async () => {
    const queries = client.getQueryCache().findAll({ queryKey });
    await Promise.allSettled(queries.flatMap(({ promise }) => promise ?? []));
    await client.invalidateQueries({ queryKey });
  });
