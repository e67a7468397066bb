import { maySee } from '@/lib/access/decide';
import type { App } from '@/lib/config';
import { anyText } from '@/lib/config/api/shapes';
import { noSuchApp } from '@/lib/config/refusal';
import type { KnownCall } from '../../route-wrappers';

/** An app that the caller may not see is answered like one that does not exist. */
export function findApp({ store, identity, params: { slug } }: KnownCall<'slug'>): App {
  const app = store.snapshot.appsBySlug.get(slug);
  if (!app || !maySee(identity, app)) throw noSuchApp(slug);
  return app;
}

export const params = { slug: anyText };
