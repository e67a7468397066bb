import clsx from 'clsx';
import { ChevronDown } from 'lucide-react';
import { memo, useState } from 'react';
import type { Shelf } from '@/app/_client/grouping';
import { HealthDot } from '@/app/_health/health-dot';
import { launchLink } from '@/app/_launch/launch';
import { AppIcon } from '@/app/_ui/app-icon';
import { NavItem } from '@/app/_ui/nav-item';
import type { App } from '@/lib/config';
import { UnreadBadge } from './badges';
import { GroupMark } from './group-mark';

export interface NavLook {
  /** Icons only. */
  compact: boolean;
  /** In a row, as at the top or the bottom. */
  across: boolean;
}

function keepInView(item: HTMLElement | null): void {
  item?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
}

const NavApp = memo(function NavApp(props: NavLook & { app: App; isShown: boolean; isOpen: boolean }) {
  const { app, isShown, isOpen, compact, across } = props;
  return (
    <li ref={isShown ? keepInView : undefined} className={clsx(across && 'max-w-52 shrink-0')}>
      <NavItem
        {...launchLink(app)}
        icon={<AppIcon of={app} size="small" />}
        label={app.name}
        current={isShown}
        compact={compact}
      >
        {isOpen && <UnreadBadge slug={app.slug} className={clsx(compact && 'absolute right-0 bottom-0')} />}
        <HealthDot
          slug={app.slug}
          className={compact || across ? 'ring-canvas absolute top-1 left-6 ring-2' : 'mr-1.5 ml-auto'}
        />
        {isOpen && (
          <span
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
    </li>
  );
});

export function NavShelf({
  shelf: { group, apps },
  shown,
  opened,
  ...look
}: NavLook & { shelf: Shelf; shown: App[]; opened: App[] }) {
  const { compact, across } = look;
  const [toggled, setToggled] = useState<boolean>();
  const expanded = toggled ?? group?.expanded ?? true;
  // A folded group still shows the app that you are in.
  const listed = expanded ? apps : apps.filter((app) => shown.includes(app));

  return (
    <div
      className={clsx(
        across && 'flex shrink-0 items-center',
        group && (across ? 'ml-1.5 border-l pl-1.5' : compact ? 'mt-1.5 border-t pt-1.5' : 'mt-3'),
      )}
    >
      {group && (
        <button
          type="button"
          aria-expanded={expanded}
          data-tooltip={compact ? group.name : undefined}
          onClick={() => setToggled(!expanded)}
          className={clsx(
            'rounded-control text-muted hover:text-ink relative flex h-7 items-center text-xs font-medium -outline-offset-2 pointer-coarse:h-9',
            across ? 'max-w-44 shrink-0' : 'w-full',
            compact ? 'min-w-7 justify-center gap-0.5' : 'gap-1.5 px-2',
          )}
        >
          <GroupMark group={group} />
          <span className={compact ? 'sr-only' : 'truncate'}>{group.name}</span>
          <ChevronDown className={clsx('size-3 transition-transform', !expanded && '-rotate-90')} />
        </button>
      )}
      <ul aria-label={group?.name} className={clsx(across && 'flex gap-0.5')}>
        {listed.map((app) => (
          <NavApp key={app.slug} app={app} isShown={shown.includes(app)} isOpen={opened.includes(app)} {...look} />
        ))}
      </ul>
    </div>
  );
}
