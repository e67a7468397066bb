import clsx from 'clsx';
import type { ComponentProps, ElementType, ReactNode } from 'react';

interface NavItemProps extends ComponentProps<'a'> {
  as?: ElementType;
  icon: ReactNode;
  label: string;
  current: boolean;
  /** Icon only, with the label as a tooltip. */
  compact?: boolean;
}

export function NavItem({ as: Anchor = 'a', icon, label, current, compact, children, ...link }: NavItemProps) {
  return (
    <Anchor
      aria-current={current ? 'page' : undefined}
      data-tooltip={compact ? label : undefined}
      className={clsx(
        'rounded-control relative flex h-[calc(var(--icon-room,1.5rem)+0.75rem)] shrink-0 items-center gap-2.5 px-1.5 -outline-offset-2 pointer-coarse:min-h-11',
        current ? 'bg-raised shadow-card inset-ring-line font-medium inset-ring' : 'text-ink/80 hover:bg-hover',
      )}
      {...link}
    >
      <span className="grid size-[var(--icon-room,1.5rem)] shrink-0 place-items-center *:scale-(--icon-scale)">
        {icon}
      </span>
      <span className={compact ? 'sr-only' : 'truncate pr-1.5'}>{label}</span>
      {children}
    </Anchor>
  );
}
