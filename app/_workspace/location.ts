import { useSyncExternalStore, type MouseEvent } from 'react';
import { replaceHash } from '@/app/_client/keep-hash';
import { layoutOf, parseLink, spellLink } from './link';

/** `history` is the back or forward button. */
export type Move = 'link' | 'history';

const listeners = new Set<() => void>();
const moveListeners = new Set<(move: Move) => void>();

function notify(move?: Move): void {
  if (move) for (const listener of moveListeners) listener(move);
  for (const listener of listeners) listener();
}

/** Hears of each change of address but those that `showPage` makes. */
export function onMove(listener: (move: Move) => void): () => void {
  moveListeners.add(listener);
  return () => void moveListeners.delete(listener);
}

function onHashChange(): void {
  const isTyped = history.state === null;
  // A hash typed into the address bar makes a history entry that Next cannot return to until it is told of it.
  if (isTyped) history.replaceState(null, '', location.href);
  notify(isTyped ? 'link' : 'history');
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  addEventListener('hashchange', onHashChange);
  return () => {
    listeners.delete(listener);
    if (listeners.size === 0) removeEventListener('hashchange', onHashChange);
  };
}

const readLink = () => parseLink(location.hash.slice(1));
const readLayout = () => layoutOf(readLink());

/** The deep link without its pages, such as `a+b`: '' for none, and `null` until hydration, since a server is never sent the hash. */
export function useDeepLink(): string | null {
  return useSyncExternalStore(subscribe, readLayout, () => null);
}

/** The page of this app that the address names. */
export const linkedPage = (slug: string) => readLink().places.find((place) => place.slug === slug)?.page;

export function useLinkedPage(slug: string): string | undefined {
  return useSyncExternalStore(
    subscribe,
    () => linkedPage(slug),
    () => undefined,
  );
}

/** Browsers stop a page that writes its history too often, and an app must not use up the dashboard's share. */
const [BURST, BURST_MS] = [10, 3000];
const waiting = new Map<string, string | undefined>();
let writes = 0;

function endBurst(): void {
  const pages = [...waiting];
  writes = 0;
  waiting.clear();
  for (const [slug, page] of pages) showPage(slug, page);
}

/** Writes an app's page into the address, if that names the app. The frame has made its own step in the history. */
export function showPage(slug: string, page: string | undefined): void {
  const link = readLink();
  const place = link.places.find((other) => other.slug === slug);
  waiting.delete(slug);
  if (!place || place.page === page) return;
  if (writes >= BURST) return void waiting.set(slug, page);
  if (writes++ === 0) setTimeout(endBurst, BURST_MS);
  place.page = page;
  replaceHash(spellLink(link));
  notify();
}

/** Moves within the workspace. Unlike Next's router this makes no request, even when it leaves the settings. */
export function goTo(href: string): void {
  const target = new URL(href, location.href);
  const isOnScreen = target.pathname === location.pathname && target.hash === `#${readLayout()}`;
  if (isOnScreen) return;
  if (target.href !== location.href) history.pushState(null, '', href);
  notify('link');
}

/** As `goTo`, but the back button skips the place that is left. */
export function redirectTo(href: string): void {
  history.replaceState(null, '', href);
  notify('link');
}

/** Takes the place of following a link. A click with a modifier key is left to the browser. */
export const onPlainClick = (act: () => void) => (event: MouseEvent) => {
  if (event.metaKey || event.ctrlKey || event.shiftKey || event.altKey) return;
  event.preventDefault();
  act();
};

/** Props for an `<a>` into the workspace. */
export const workspaceLink = (href: string) => ({ href, onClick: onPlainClick(() => goTo(href)) });
