import clsx from 'clsx';
import { memo } from 'react';
import { HealthDot } from '@/app/_health/health-dot';
import { launchLink } from '@/app/_launch/launch';
import { AppIcon } from '@/app/_ui/app-icon';
import { colorOf } from '@/app/_ui/monogram';
import { NavItem } from '@/app/_ui/nav-item';
import type { App } from '@/lib/config';
import type { Pin } from '@/lib/config/entities/preferences';
import { AppMenuButton, openMenuWithin } from './app-menu';
import { UnreadBadge } from './badges';

export interface NavLook {
  /** Icons only. */
  compact: boolean;
  /** In a row, as at the top or the bottom. */
  across: boolean;
  /** Every icon is on a tile. */
  tiled: boolean;
  /** An app on screen is marked in its own colour. */
  colored: boolean;
}

interface NavEntryProps extends NavLook {
  app: App;
  /** With `page`, makes this the entry of a pinned page. */
  pin?: Pin;
  page?: string;
  isShown: boolean;
  isOpen: boolean;
}

function keepInView(item: HTMLElement | null): void {
  item?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
}

const WHEN_WANTED = 'opacity-0 focus-visible:opacity-100 aria-expanded:opacity-100';
/** In a column it takes room from the label while it shows. A finger cannot point, so there it always does. */
const MENU_BESIDE = {
  entry:
    'hover:[&>a]:pr-8 has-[>button:is(:focus-visible,[aria-expanded=true])]:[&>a]:pr-8 pointer-coarse:[&>a]:pr-10!',
  button: 'right-1 group-hover/entry:opacity-100 pointer-coarse:right-0 pointer-coarse:opacity-100',
};
/** Among icons and tabs it would be in the way of a click, so only the keyboard brings it out. */
const MENU_OVER = 'bg-raised pointer-events-none right-1';

export const NavEntry = memo(function NavEntry(props: NavEntryProps) {
  const { app, pin, page, isShown, isOpen, compact, across, tiled, colored } = props;
  const isTight = compact || across;
  return (
    <li
      ref={isShown && !pin ? keepInView : undefined}
      onContextMenu={openMenuWithin}
      className={clsx('group/entry relative', across && 'max-w-52 shrink-0', !isTight && MENU_BESIDE.entry)}
    >
      <NavItem
        {...launchLink(app, page)}
        icon={<AppIcon of={tiled ? { ...app, force_icon_background: true } : app} size="small" />}
        label={pin?.title ?? app.name + (page ?? '')}
        current={isShown}
        compact={compact}
      >
        {isOpen && <UnreadBadge of={[app]} className={clsx(compact && 'absolute right-0 bottom-0')} />}
        {!page && (
          <HealthDot
            slug={app.slug}
            className={isTight ? 'ring-canvas absolute top-1 left-[var(--icon-room,1.5rem)] ring-2' : 'mr-1.5 ml-auto'}
          />
        )}
        {isOpen && (
          <span
            style={colored && isShown ? { background: app.color || colorOf(app.name) } : undefined}
            className={clsx(
              'absolute rounded-full transition-[width,height]',
              isShown ? 'bg-accent [--length:1rem]' : 'bg-line-strong [--length:0.375rem]',
              across
                ? '-bottom-1.25 left-1/2 h-0.75 w-(--length) -translate-x-1/2'
                : 'top-1/2 -left-1.5 h-(--length) w-0.75 -translate-y-1/2',
            )}
          />
        )}
      </NavItem>
      <AppMenuButton
        app={app}
        pin={pin}
        className={clsx('absolute inset-y-0 my-auto', WHEN_WANTED, isTight ? MENU_OVER : MENU_BESIDE.button)}
      />
    </li>
  );
});
