import type { QueryClient } from '@tanstack/react-query';
import { onLiveEvent } from '@/app/_client/live-events';
import type { HealthBySlug } from './api';

export const HEALTH_KEY = ['health'];

/** With hundreds of apps, results come many times a second. */
const GATHER_MS = 250;

/** The list alone says which apps are checked: a result may have waited here while its check was switched off. */
export const withNews = (known: HealthBySlug, news: HealthBySlug): HealthBySlug => ({
  ...known,
  ...Object.fromEntries(Object.entries(news).filter(([slug]) => Object.hasOwn(known, slug))),
});

/** Folds pushed results into the cached list. Returns the function that stops it. */
export function followHealth(client: QueryClient): () => void {
  let news: HealthBySlug = {};
  let timer: ReturnType<typeof setTimeout> | undefined;

  function apply(): void {
    // A list that is on its way may be older than the news, and would replace it.
    timer = client.isFetching({ queryKey: HEALTH_KEY }) ? setTimeout(apply, GATHER_MS) : undefined;
    if (timer) return;
    client.setQueryData<HealthBySlug>(HEALTH_KEY, (known) => known && withNews(known, news));
    news = {};
  }

  const stop = onLiveEvent('health', ({ slug, health }) => {
    news[slug] = health;
    timer ??= setTimeout(apply, GATHER_MS);
  });
  return () => {
    clearTimeout(timer);
    stop();
  };
}
