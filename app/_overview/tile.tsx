import clsx from 'clsx';
import dynamic from 'next/dynamic';
import { memo, Suspense } from 'react';
import { useHealthStatus } from '@/app/_health/use-health';
import { AppIcon } from '@/app/_ui/app-icon';
import { useReading } from '@/app/_widgets/readings';
import { AppMenuButton, openMenuWithin } from '@/app/_workspace/app-menu';
import { UnreadBadge } from '@/app/_workspace/badges';
import { pageLink } from '@/app/_workspace/page-link';
import type { App } from '@/lib/config';
import type { Pin } from '@/lib/config/entities/preferences';
import { ContainerMark, useContainer } from './containers';
import { HealthButton } from './health-button';

const WidgetView = dynamic(() => import('@/app/_widgets/widget-view').then((module) => module.WidgetView));

const WAITING = <div aria-hidden className="rounded-control bg-hover m-2 h-12.5 animate-pulse" />;

export interface TileProps {
  app: App;
  /** A page of the app, where the tile stands for that. */
  page?: string;
  pin?: Pin;
}

export const Tile = memo(function Tile({ app, page, pin }: TileProps) {
  const reading = useReading(app.slug);
  const isDown = useHealthStatus(app.slug) === 'down';
  const { state, controls } = useContainer(app);
  const hasWidget = app.widget !== undefined && !page;
  const about = page ? app.name : app.description;

  return (
    <li
      onContextMenu={openMenuWithin}
      className={clsx(
        'group/tile rounded-card bg-raised shadow-card has-[>div>a:hover]:border-accent grid grid-cols-1 content-start border transition-colors',
        hasWidget && (reading?.list?.items.length ? 'row-span-3' : 'row-span-2'),
        isDown && 'border-danger/50',
      )}
    >
      <div className="flex items-center pr-1.5">
        <a {...pageLink(app, page)} className="rounded-card flex min-w-0 flex-1 items-center gap-3 py-3 pl-3.5">
          <AppIcon of={app} />
          <span className="grid grid-cols-1">
            <span className="truncate font-medium">{page ? (pin?.title ?? page) : app.name}</span>
            {about && (
              <span title={about} className="text-muted truncate text-xs">
                {about}
              </span>
            )}
          </span>
          <UnreadBadge of={[app]} />
        </a>
        <AppMenuButton
          app={app}
          pin={page ? pin : undefined}
          extraItems={controls}
          className="group-focus-within/tile:opacity-100 group-hover/tile:opacity-100 aria-expanded:opacity-100 pointer-fine:opacity-0"
        />
        {state && <ContainerMark state={state} />}
        <HealthButton app={app} />
      </div>
      {hasWidget && (
        <div role="group" aria-label={`Figures of ${app.name}`} className="-mt-1 px-1.5 pb-1.5">
          <Suspense fallback={WAITING}>
            {reading ? <WidgetView reading={reading} linkTo={(to) => pageLink(app, to)} /> : WAITING}
          </Suspense>
        </div>
      )}
    </li>
  );
});
