import clsx from 'clsx';
import { Ellipsis, LayoutGrid, Settings } from 'lucide-react';
import { usePathname } from 'next/navigation';
import { useState, type CSSProperties, type ReactNode, type WheelEvent } from 'react';
import { useIdentity, useSettings } from '@/app/_client/queries';
import { ownUrl } from '@/app/_client/urls';
import { PaletteButton } from '@/app/_commands/palette-button';
import { AppIcon } from '@/app/_ui/app-icon';
import { IconButton } from '@/app/_ui/icon-button';
import { Logo } from '@/app/_ui/logo';
import { NavItem } from '@/app/_ui/nav-item';
import { homeIconOwner } from '@/lib/config/dashboard/home-icon';
import { workspaceLink } from './location';
import { NavPins } from './nav-pins';
import { NavShelf } from './nav-shelf';
import { UnfetchedLink } from './unfetched-link';
import { useWorkspace } from './use-workspace';
import { UserMenu } from './user-menu';

function Brand({ compact }: { compact: boolean }) {
  const { server, navigation } = useSettings();
  if (!navigation.show_logo) return null;
  return (
    <span className="flex max-w-56 min-w-0 items-center gap-2.5 px-1.5">
      <Logo className="size-6 shrink-0" />
      {!compact && <span className="truncate text-base font-semibold tracking-tight">{server.title}</span>}
    </span>
  );
}

function Links({ compact, across }: { compact: boolean; across: boolean }) {
  const { view, shelves, shown, opened } = useWorkspace();
  const { navigation } = useSettings();
  const look = { compact, across, tiled: navigation.show_icon_background, colored: navigation.show_app_colors };
  const flat = across && navigation.bar_style === 'flat';
  return (
    <>
      {navigation.show_home_button && (
        <NavItem
          {...workspaceLink(ownUrl('/'))}
          icon={navigation.home_icon ? <AppIcon of={homeIconOwner(navigation)} size="small" /> : <LayoutGrid />}
          label="Overview"
          current={view === 'overview'}
          compact={compact || across}
        />
      )}
      <NavPins {...look} />
      {shelves.map((shelf) => (
        <NavShelf key={shelf.group?.name ?? ''} shelf={shelf} shown={shown} opened={opened} flat={flat} {...look} />
      ))}
    </>
  );
}

function SettingsLink({ compact }: { compact: boolean }) {
  const current = usePathname().startsWith('/settings');
  if (useIdentity().role !== 'admin') return null;
  return (
    <NavItem
      as={UnfetchedLink}
      href="/settings/apps"
      icon={<Settings />}
      label="Settings"
      current={current}
      compact={compact}
    />
  );
}

/** Search, the settings and the account, which `hide_sidebar_footer` folds behind a button. */
function Tools({ compact, across }: { compact: boolean; across?: boolean }) {
  const folds = useSettings().navigation.hide_sidebar_footer;
  const [unfolded, setUnfolded] = useState(false);
  return (
    <>
      {(!folds || unfolded) && (
        <>
          <PaletteButton compact={compact} />
          <SettingsLink compact={compact} />
          <UserMenu compact={compact} />
        </>
      )}
      {folds && (
        <IconButton
          icon={Ellipsis}
          label="Tools"
          aria-expanded={unfolded}
          onClick={() => setUnfolded(!unfolded)}
          className={clsx(!across && 'min-w-full')}
        />
      )}
    </>
  );
}

/** Entries grow to hold larger icons, and never shrink. */
export const iconRoom = (scale: number) => `${1.5 * Math.max(1, scale)}rem`;

function useIconSize(): CSSProperties {
  const scale = useSettings().navigation.icon_scale;
  return { '--icon-scale': scale, '--icon-room': iconRoom(scale) } as CSSProperties;
}

interface NavigationProps {
  compact?: boolean;
  /** The button that folds or closes the navigation. */
  toggle?: ReactNode;
  /** Buttons for the app on screen. */
  actions?: ReactNode;
}

export function NavColumn({ compact = false, toggle, actions }: NavigationProps) {
  return (
    <nav aria-label="Apps" style={useIconSize()} className="flex min-h-0 min-w-0 flex-1 flex-col pt-2">
      <div
        className={clsx(
          'flex shrink-0 items-center gap-2 px-2 py-0.5 empty:hidden',
          compact ? 'flex-col pt-1.5' : 'justify-between',
        )}
      >
        <Brand compact={compact} />
        {toggle}
      </div>
      <div className={clsx('relative mt-2 flex-1 overflow-y-auto px-2 pb-2', compact && '[scrollbar-width:none]')}>
        <Links compact={compact} across={false} />
      </div>
      <div className="grid grid-cols-1 p-2">
        <div
          className={clsx(
            'rounded-control bg-hover mb-1.5 flex items-center justify-between empty:hidden',
            compact && 'flex-col',
          )}
        >
          {actions}
        </div>
        <Tools compact={compact} />
      </div>
    </nav>
  );
}

/** Most mice have no sideways wheel. */
function scrollSideways({ currentTarget, deltaX, deltaY }: WheelEvent): void {
  if (deltaX === 0) currentTarget.scrollLeft += deltaY;
}

export function NavRow({ compact = false, toggle, actions }: NavigationProps) {
  return (
    <nav
      aria-label="Apps"
      style={useIconSize()}
      className="flex h-[calc(var(--icon-room)+1.5rem)] min-w-0 flex-1 items-center gap-1 px-2 pointer-coarse:min-h-14"
    >
      <Brand compact={compact} />
      <div
        onWheel={scrollSideways}
        className="relative flex h-full flex-1 scroll-px-8 [scrollbar-width:none] items-center overflow-x-auto overflow-y-hidden mask-r-from-[calc(100%-2rem)] pr-8 pl-1"
      >
        <Links compact={compact} across />
      </div>
      <div className="rounded-control bg-hover flex empty:hidden">{actions}</div>
      {toggle}
      <Tools compact across />
    </nav>
  );
}
