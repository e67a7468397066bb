import clsx from 'clsx';
import { Maximize2 } from 'lucide-react';
import { useEffect } from 'react';
import { useIsolatedApps } from '@/app/_client/queries';
import { appUrl } from '@/app/_client/urls';
import { AppIcon } from '@/app/_ui/app-icon';
import { IconButton } from '@/app/_ui/icon-button';
import type { App } from '@/lib/config';
import { AppFrame } from './app-frame';
import { Divider } from './divider';
import { FrameActions } from './frame-actions';
import { useWorkspace } from './use-workspace';

/** Side by side, or one above the other on a narrow screen. The divider sets `--split`. */
const HALVES = [
  'inset-0 max-md:bottom-[calc(100%-var(--split))] md:right-[calc(100%-var(--split))]',
  'inset-0 max-md:top-(--split) md:left-(--split)',
];
const STACKED_HALVES = ['inset-0 bottom-[calc(100%-var(--split))]', 'inset-0 top-(--split)'];

function HalfHeader({ app }: { app: App }) {
  const { current, focus, open } = useWorkspace();
  return (
    <div
      onPointerDown={() => focus(app.slug)}
      className={clsx('flex shrink-0 items-center border-b py-0.5 pr-1.5 pl-2.5', app === current && 'border-b-accent')}
    >
      <AppIcon of={app} size="small" />
      <h2 className="flex-1 truncate px-2 font-medium">{app.name}</h2>
      <FrameActions app={app}>
        <IconButton icon={Maximize2} label={`Show only ${app.name}`} onClick={() => open(app.slug)} />
      </FrameActions>
    </div>
  );
}

/** Every opened frame, as siblings that only CSS arranges: a browser reloads an iframe that is moved. */
export function Panes() {
  const { opened, shown, isStacked } = useWorkspace();
  const [first, second] = shown;
  const isolated = useIsolatedApps();
  // Keys would go on to a frame that was hidden while it had the focus.
  useEffect(() => {
    const { activeElement, body } = document;
    if (document.hasFocus() && (activeElement === body || activeElement?.closest('[inert]'))) window.focus();
  }, [first, second]);
  return (
    <>
      {opened.map((app) => {
        const place = shown.indexOf(app);
        const half = second && (isStacked ? STACKED_HALVES : HALVES)[place];
        const start = appUrl(app);
        const own = isolated.find(({ slug }) => slug === app.slug);
        // Hidden but still laid out: under `display: none` apps measure themselves as empty and lose their scroll position.
        return (
          <div
            key={`${app.slug} ${app.url} ${start} ${own?.origin ?? own?.problem}`}
            inert={place < 0}
            className={clsx('absolute flex flex-col', half ?? 'inset-0', place < 0 && 'invisible')}
          >
            {half && <HalfHeader app={app} />}
            <AppFrame app={app} start={start} origin={own?.origin} isShown={place >= 0} />
          </div>
        );
      })}
      {first && second && <Divider isStacked={isStacked} label={`Divider between ${first.name} and ${second.name}`} />}
    </>
  );
}
