'use client';

/**
 * Next reads the address before it renders, and writes it back to the history afterwards (`HistoryUpdater` in its
 * `app-router.js`). That would undo a `#` set in between. Such a `#` makes an entry that lacks Next's mark, `__NA`.
 */
function keepHashFromNext(): void {
  const isNexts = (state: unknown) => Boolean((state as { __NA?: boolean } | null)?.__NA);
  const replaceState = history.replaceState.bind(history);
  history.replaceState = (state: unknown, unused, url) => {
    const next = new URL(url ?? location.href, location.href);
    const isSamePage = next.pathname === location.pathname && next.search === location.search;
    replaceState(state, unused, isSamePage && isNexts(state) && !isNexts(history.state) ? location.href : url);
  };
}

// On loading, since Next's first write comes before any effect of ours.
if (typeof window !== 'undefined') keepHashFromNext();

/** Rendering it makes a page load this module. */
export const KeepHash = () => null;
