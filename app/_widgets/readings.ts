import { useEffect, useSyncExternalStore } from 'react';
import { onLiveEvent, wantWidgets } from '@/app/_client/live-events';
import type { WidgetReading } from '@/lib/config/api/widget';

/** They outlive the overview, so that it has figures at once when it is opened again. */
const readings = new Map<string, WidgetReading>();
const listeners = new Set<() => void>();

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function useReadings<Found>(find: () => Found): Found | undefined {
  return useSyncExternalStore(subscribe, find, () => undefined);
}

export const useReading = (slug: string) => useReadings(() => readings.get(slug));

export function useRefusedSlugs(): string[] {
  // As text, which stays the same from one reading to the next.
  const slugs = useReadings(() => [...readings].flatMap(([slug, { refused }]) => (refused ? slug : [])).join(' '));
  return slugs ? slugs.split(' ') : [];
}

/** Has the server read and push the widgets for as long as the component is in sight. */
export function useLiveWidgets(): void {
  useEffect(() => {
    const tell = () => wantWidgets(!document.hidden);
    const stop = onLiveEvent('widget', ({ slug, widget }) => {
      readings.set(slug, widget);
      for (const listener of listeners) listener();
    });
    tell();
    document.addEventListener('visibilitychange', tell);
    return () => {
      stop();
      wantWidgets(false);
      document.removeEventListener('visibilitychange', tell);
    };
  }, []);
}
