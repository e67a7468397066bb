import type { QueryClient } from '@tanstack/react-query';
import { revisionOf } from '@/lib/config/api/revision';

/** What the cache held when a form was filled in, by query key. */
export type Basis = Map<unknown, unknown>;

let submitting: Basis | undefined;

export const basisIn = (client?: QueryClient): Basis =>
  new Map(client?.getQueriesData({}).flatMap(([key, data]) => (key.length === 1 ? [[key[0], data] as const] : [])));

/** Makes the updates that `submit` sends depend on the basis still being true. */
export async function submitOn(basis: Basis, submit: () => Promise<unknown>): Promise<void> {
  submitting = basis;
  try {
    await submit();
  } finally {
    submitting = undefined;
  }
}

/** The `If-Match` for an update. There is none outside a form: a switch or a drag means "make it so". */
export function precondition<Data>(key: string, overwritten: (seen: Data) => unknown): Record<string, string> {
  const seen = submitting?.get(key) as Data | undefined;
  const fields = seen && overwritten(seen);
  return fields ? { 'if-match': revisionOf(fields) } : {};
}
