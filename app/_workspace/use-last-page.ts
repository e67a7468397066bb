import { useLayoutEffect, useRef, useState, type RefObject } from 'react';
import type { App } from '@/lib/config';
import { sharesOrigin } from '@/lib/config/dashboard/launch';
import { lastPage, rememberPage } from './last-page';

/**
 * Notes where a proxied app is when its frame or the tab is about to go. Reading the address only then needs no
 * hook into the app's history, and misses no way of changing it.
 */
export function useLastPage(app: App, frame: RefObject<HTMLIFrameElement | null>) {
  const { slug, url } = app;
  const isReadable = sharesOrigin(app);
  const [resumeAt] = useState(() => (isReadable ? lastPage({ slug, url }) : undefined));
  const forgotten = useRef(false);

  useLayoutEffect(() => {
    if (!isReadable) return;
    const element = frame.current;
    function note() {
      // Not `document.URL`, from which the interceptor takes the prefix.
      const address = forgotten.current ? undefined : element?.contentDocument?.location.href;
      if (address !== 'about:blank') rememberPage({ slug, url }, address);
    }
    const listening = new AbortController();
    // A phone discards a hidden tab without a `pagehide`.
    for (const type of ['pagehide', 'visibilitychange']) addEventListener(type, note, { signal: listening.signal });
    return () => {
      listening.abort();
      note();
    };
  }, [slug, url, isReadable, frame]);

  return { resumeAt, forgetPage: () => void (forgotten.current = true) };
}
