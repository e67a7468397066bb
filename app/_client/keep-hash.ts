'use client';

let ownAddress: string | undefined;

/** Changes the `#` without telling Next, which would drop a navigation that is under way. */
export function replaceHash(hash: string): void {
  History.prototype.replaceState.call(history, history.state, '', `#${hash}`);
  ownAddress = location.href;
}

/**
 * Next reads the address before it renders, and writes it back to the history afterwards (`HistoryUpdater` in its
 * `app-router.js`). That would undo a `#` set in between. Such a `#` makes an entry that lacks Next's mark, `__NA`,
 * unless it came from `replaceHash`.
 */
function keepHashFromNext(): void {
  const isNexts = (state: unknown) => Boolean((state as { __NA?: boolean } | null)?.__NA);
  const replaceState = history.replaceState.bind(history);
  history.replaceState = (state: unknown, unused, url) => {
    const next = new URL(url ?? location.href, location.href);
    const isSamePage = next.pathname === location.pathname && next.search === location.search;
    const isNewsToNext = !isNexts(history.state) || location.href === ownAddress;
    replaceState(state, unused, isSamePage && isNexts(state) && isNewsToNext ? location.href : url);
  };
}

// On loading, since Next's first write comes before any effect of ours.
if (typeof window !== 'undefined') keepHashFromNext();

/** Rendering it makes a page load this module. */
export const KeepHash = () => null;
