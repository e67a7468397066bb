import { useQuery } from '@tanstack/react-query';
import { Pin, Search } from 'lucide-react';
import dynamic from 'next/dynamic';
import { Suspense, useRef, useState } from 'react';
import { useIdentity } from '@/app/_client/queries';
import { countOf, lineOf } from '@/app/_client/text';
import { healthIn, healthQuery } from '@/app/_health/use-health';
import { Input } from '@/app/_ui/input';
import { Page } from '@/app/_ui/page-parts';
import { useLiveWidgets } from '@/app/_widgets/readings';
import { AddAppButton } from '@/app/_workspace/add-app-button';
import { matches } from '@/app/_workspace/matching';
import { pinLink } from '@/app/_workspace/page-link';
import { NoApps } from '@/app/_workspace/placeholders';
import { usePins } from '@/app/_workspace/use-pins';
import { useWorkspace } from '@/app/_workspace/use-workspace';
import type { App } from '@/lib/config';
import { useLiveContainers } from './containers';
import { Shelves, Tiles } from './shelves';

const Attention = dynamic(() => import('./attention').then((module) => module.Attention), { ssr: false });
const Machine = dynamic(() => import('./machine').then((module) => module.Machine), { ssr: false });

/** Up to this many apps are taken in at a glance. */
const FEW_APPS = 12;

function useDownApps(apps: App[]): App[] {
  const { data: slugs = [] } = useQuery({
    ...healthQuery,
    select: (list) => Object.keys(list).filter((slug) => healthIn(list, slug)?.status === 'down'),
  });
  return apps.filter(({ slug }) => slugs.includes(slug));
}

function Pinned({ apps }: { apps: App[] }) {
  const tiles = usePins().pins.flatMap((pin) => {
    const target = pinLink(pin, apps);
    return target ? { ...target, pin } : [];
  });
  return tiles.length > 0 && <Tiles mark={<Pin />} title="Pinned" tiles={tiles} />;
}

export function Overview() {
  const { apps, shelves } = useWorkspace();
  const isAdmin = useIdentity().role === 'admin';
  const down = useDownApps(apps);
  const tiles = useRef<HTMLDivElement>(null);
  const [typed, setTyped] = useState('');
  useLiveWidgets();
  useLiveContainers(apps);
  if (apps.length === 0) return <NoApps />;

  const filterable = apps.length > FEW_APPS;
  const filter = filterable ? typed.trim() : '';
  const found = shelves
    .map((shelf) => ({ ...shelf, apps: shelf.apps.filter((app) => matches(app, filter)) }))
    .filter((shelf) => shelf.apps.length > 0);
  const summary = lineOf(countOf(apps.length, 'app'), down.length > 0 && `${down.length} down`);

  return (
    <div className="mx-auto h-fit w-full max-w-560 p-4 pb-0 sm:p-8 sm:pb-0">
      <Page title="Overview" description={summary} action={<AddAppButton label="Add app" />}>
        <Suspense>{(isAdmin || down.length > 0) && <Attention apps={apps} down={down} />}</Suspense>
        {isAdmin && (
          <section aria-label="This machine" className="min-h-7">
            <Machine />
          </section>
        )}
        {filterable && (
          <div className="relative sm:max-w-sm">
            <Search className="text-muted pointer-events-none absolute top-2.5 left-3" />
            <Input
              type="search"
              aria-label="Filter apps"
              placeholder="Filter apps"
              maxLength={100}
              className="pl-9"
              value={typed}
              onChange={({ target }) => setTyped(target.value)}
              onKeyDown={({ key }) => key === 'Enter' && filter && tiles.current?.querySelector('a')?.click()}
            />
          </div>
        )}
        <div ref={tiles}>
          {!filter && <Pinned apps={apps} />}
          <Shelves shelves={found} />
          {found.length === 0 && (
            <p role="status" className="text-muted wrap-anywhere">
              No app or group matches “{filter}”.
            </p>
          )}
        </div>
      </Page>
    </div>
  );
}
