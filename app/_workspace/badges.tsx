import clsx from 'clsx';
import { useSyncExternalStore } from 'react';

const counts = new Map<string, number>();
const listeners = new Set<() => void>();

export function setBadge(slug: string, count: number): void {
  counts.set(slug, count);
  for (const listener of listeners) listener();
}

/** Mail, chat and feed apps put what is unread in front of their titles. */
export const countInTitle = (title: string) => Number(/^[([](\d{1,6})\+?[)\]] /.exec(title)?.[1] ?? 0);

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** What an open app has waiting. */
export function UnreadBadge({ slug, className }: { slug: string; className?: string }) {
  const count = useSyncExternalStore(
    subscribe,
    () => counts.get(slug),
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
