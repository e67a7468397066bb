import clsx from 'clsx';
import { useSyncExternalStore } from 'react';

const counts = new Map<string, number>();
const listeners = new Set<() => void>();

export function setBadge(slug: string, count: number): void {
  counts.set(slug, count);
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** What these apps have waiting, together. Only an open app has a count. */
export function UnreadBadge({ of: apps, className }: { of: { slug: string }[]; className?: string }) {
  const count = useSyncExternalStore(
    subscribe,
    () => apps.reduce((sum, { slug }) => sum + (counts.get(slug) ?? 0), 0),
    () => 0,
  );
  if (!count) return null;
  return (
    <span
      role="img"
      aria-label={`${count} unread`}
      className={clsx(
        'bg-accent text-on-accent rounded-full px-1.5 text-[11px] leading-4 font-medium tabular-nums',
        className,
      )}
    >
      {count > 99 ? '99+' : count}
    </span>
  );
}
