import { useEffect, useEffectEvent, useRef, useState } from 'react';
import { useIdentity } from '@/app/_client/queries';
import { noteRecentPage } from '@/app/_client/recent-pages';
import { isLeaving } from '@/app/_client/session';
import type { App } from '@/lib/config';
import { isRewritten } from '@/lib/config/dashboard/launch';
import type { Pin } from '@/lib/config/entities/preferences';
import { linkedPage, onMove, showPage, type Move } from './location';
import { mayHoldSecret, plainTitle } from './page-text';

/** Time for a frame to go back by itself, and for a page's title to catch up with its address. */
const SETTLE_MS = 300;
/** As for a pin. */
const LONGEST_LINK = 2048;

/** Ties a frame to the address bar, both ways. `goToPage` is called when a link names a page that it is not on. */
export function useFrameLink(app: App, isShown: boolean, goToPage: (page: string) => void) {
  const { slug } = app;
  const { username } = useIdentity();
  const isFollowed = isRewritten(app);
  const [firstPage] = useState(() => linkedPage(slug));
  const here = useRef({ page: firstPage, title: '', isSettling: false });

  /** The start page needs no naming, and a secret is kept out of the history. */
  function fitPage(): string | undefined {
    const { page } = here.current;
    return page && page !== '/' && (slug + page).length <= LONGEST_LINK && !mayHoldSecret(page) ? page : undefined;
  }

  function asPin(): Pin | undefined {
    const page = fitPage();
    return page ? { link: slug + page, title: plainTitle(here.current.title) || undefined } : undefined;
  }

  function keepOnceSettled(): void {
    if (here.current.isSettling) return;
    here.current.isSettling = true;
    setTimeout(() => {
      here.current.isSettling = false;
      const { link, title } = asPin() ?? {};
      if (link && title && !isLeaving()) noteRecentPage(username, { link, title });
    }, SETTLE_MS);
  }

  const follow = () => isFollowed && showPage(slug, fitPage());

  const obey = useEffectEvent((move: Move) => {
    const [wanted, before] = [linkedPage(slug), here.current.page];
    if (!wanted) return follow();
    // A frame that cannot be followed may have gone anywhere since.
    if (wanted === before && (isFollowed || move === 'history')) return;
    const go = () => {
      if (here.current.page !== before) return;
      here.current.page = wanted;
      goToPage(wanted);
    };
    if (move === 'history') setTimeout(go, SETTLE_MS);
    else go();
  });
  useEffect(() => onMove((move) => obey(move)), []);

  const onShown = useEffectEvent(() => linkedPage(slug) ?? follow());
  useEffect(() => void (isShown && onShown()), [isShown]);

  return {
    firstPage,
    /** The page that the frame is on, or else was last sent to. */
    page: () => here.current.page,
    asPin,
    onPage(page: string | undefined): void {
      here.current.page = page;
      follow();
      keepOnceSettled();
    },
    onTitle(title: string): void {
      here.current.title = title;
      keepOnceSettled();
    },
  };
}
