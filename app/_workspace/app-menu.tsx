import clsx from 'clsx';
import { Ellipsis } from 'lucide-react';
import dynamic from 'next/dynamic';
import { Suspense, useState, type MouseEvent } from 'react';
import type { MenuItem } from '@/app/_ui/menu';
import type { App } from '@/lib/config';
import type { Pin } from '@/lib/config/entities/preferences';

const AppMenuPopup = dynamic(() => import('./app-menu-popup').then((module) => module.AppMenuPopup));

export interface AppMenuProps {
  app: App;
  /** Makes it the menu of this pinned page. */
  pin?: Pin;
  /** These come last. */
  extraItems?: MenuItem[];
}

/** For `onContextMenu` of whatever holds an `AppMenuButton`. With Shift, the browser's own menu opens. */
export function openMenuWithin(event: MouseEvent): void {
  if (event.shiftKey) return;
  event.preventDefault();
  event.currentTarget.querySelector<HTMLElement>('[aria-haspopup=menu][aria-expanded=false]')?.click();
}

/** Only the button is in the first load. */
export function AppMenuButton({ className, ...menu }: AppMenuProps & { className?: string }) {
  const [opener, setOpener] = useState<HTMLElement>();
  const label = `More for ${menu.pin?.title ?? menu.app.name}`;
  return (
    <>
      <button
        type="button"
        aria-haspopup="menu"
        aria-expanded={Boolean(opener)}
        aria-label={label}
        onClick={({ currentTarget }) => setOpener(opener ? undefined : currentTarget)}
        className={clsx(
          'rounded-control text-muted hover:bg-hover hover:text-ink grid size-7 place-items-center -outline-offset-2 pointer-coarse:size-10',
          className,
        )}
      >
        <Ellipsis />
      </button>
      <Suspense>
        {opener && <AppMenuPopup {...menu} label={label} opener={opener} onClose={() => setOpener(undefined)} />}
      </Suspense>
    </>
  );
}
