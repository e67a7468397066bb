import clsx from 'clsx';
import { ChevronDown } from 'lucide-react';
import { useState } from 'react';
import type { Shelf } from '@/app/_client/grouping';
import type { App } from '@/lib/config';
import { UnreadBadge } from './badges';
import { GroupMark } from './group-mark';
import { NavEntry, type NavLook } from './nav-entry';

interface NavShelfProps extends NavLook {
  shelf: Shelf;
  shown: App[];
  opened: App[];
  /** A group has only its mark, and does not fold. */
  flat: boolean;
}

export function NavShelf({ shelf: { group, apps }, shown, opened, flat, ...look }: NavShelfProps) {
  const { compact, across } = look;
  const [toggled, setToggled] = useState<boolean>();
  const expanded = flat || (toggled ?? group?.expanded ?? true);
  // A folded group still shows the app that you are in.
  const listed = expanded ? apps : apps.filter((app) => shown.includes(app));

  return (
    <div
      className={clsx(
        across && 'flex shrink-0 items-center',
        group && (across ? 'ml-1.5 border-l pl-1.5' : compact ? 'mt-1.5 border-t pt-1.5' : 'mt-3'),
      )}
    >
      {group && flat && (
        <span data-tooltip={group.name} className="flex px-1 empty:hidden">
          <GroupMark group={group} />
        </span>
      )}
      {group && !flat && (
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
          {!expanded && (
            <UnreadBadge
              of={apps.filter((app) => !listed.includes(app))}
              className={clsx(compact && 'absolute -top-1 right-0')}
            />
          )}
        </button>
      )}
      <ul aria-label={group?.name} className={clsx(across && 'flex gap-0.5')}>
        {listed.map((app) => (
          <NavEntry key={app.slug} app={app} isShown={shown.includes(app)} isOpen={opened.includes(app)} {...look} />
        ))}
      </ul>
    </div>
  );
}
