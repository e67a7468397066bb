import { useEffectEvent, useLayoutEffect, useRef, useState, type RefObject } from 'react';
import { canReach } from '@/app/_client/can-reach';
import type { App } from '@/lib/config';
import { isRewritten } from '@/lib/config/dashboard/launch';
import { setBadge } from './badges';
import { openChannel, type Channel, type Heard } from './frame-channel';
import { rememberPage, underPrefix } from './last-page';
import { countInTitle } from './page-text';
import { useWorkspaceActions } from './use-workspace';

/** A greeting can arrive after the frame's `load`. */
const GREETING_MS = 500;
/** A firewall that drops packets keeps a frame loading for minutes. */
const SLOW_MS = 3000;

/** `away` is any page that we cannot follow. */
export type FrameState = 'loading' | 'shown' | 'away' | 'unreachable';

interface Watcher {
  onPage: (page: string | undefined) => void;
  onTitle: (title: string) => void;
}

/** Follows what an app's frame shows. `origin` is an isolated app's. */
export function useFramePage(
  app: App,
  origin: string | undefined,
  frame: RefObject<HTMLIFrameElement | null>,
  watcher: Watcher,
) {
  const { slug } = app;
  const { focus } = useWorkspaceActions();
  const [state, setState] = useState<FrameState>('loading');
  const line = useRef({
    channel: undefined as Channel | undefined,
    greetings: 0,
    spent: 0,
    isForgotten: false,
    badge: 0,
    inTitle: 0,
  });

  function notePage(address?: string): void {
    if (!line.current.isForgotten) watcher.onPage(rememberPage(app, address && underPrefix(slug, address, origin)));
  }

  function noteCounts(counts: { badge: number } | { inTitle: number }): void {
    const { badge, inTitle } = Object.assign(line.current, counts);
    setBadge(slug, badge || inTitle);
  }

  function noteTitle(title: string): void {
    noteCounts({ inTitle: countInTitle(title) });
    watcher.onTitle(title);
  }

  const hear = useEffectEvent((message: Heard) => {
    if (message.type === 'hello') {
      line.current.greetings++;
      // The count stays until the page has a title, so that it does not blink at each step.
      watcher.onTitle('');
      setState((before) => (before === 'loading' ? before : 'shown'));
    } else if (message.type === 'page') notePage(message.href);
    else if (message.type === 'focus') focus(slug);
    else if (message.type === 'badge') noteCounts({ badge: message.count });
    else if (message.type === 'title') noteTitle(message.title);
    // A page can leave before it has loaded, and its greeting then says nothing of the next.
    else line.current.spent = line.current.greetings;
  });

  const isFollowed = isRewritten(app);
  useLayoutEffect(() => {
    if (!frame.current || !isFollowed) return;
    const listening = new AbortController();
    const own = line.current;
    own.channel = openChannel(frame.current, origin ?? location.origin, (message) => hear(message), listening.signal);
    const slow = setTimeout(async () => {
      if (origin && own.greetings === 0 && !(await canReach(origin)) && own.greetings === 0) setState('unreachable');
    }, SLOW_MS);
    return () => {
      clearTimeout(slow);
      listening.abort();
      setBadge(slug, 0);
    };
  }, [slug, origin, isFollowed, frame]);

  async function onLoad(): Promise<void> {
    const own = line.current;
    const { spent } = own;
    const isSilent = () => own.greetings === spent || (!origin && !frame.current?.contentDocument);
    setState('shown');
    if (isFollowed && isSilent()) await new Promise((resolve) => setTimeout(resolve, GREETING_MS));
    own.spent = own.greetings;
    if (!isFollowed || !isSilent() || !frame.current) return;

    own.channel?.hangUp();
    noteTitle('');
    const page = frame.current.contentDocument;
    if (page) return origin ? undefined : notePage(page.location.href);
    const isThere = !origin || (await canReach(origin));
    if (!isSilent()) return;
    if (isThere) notePage();
    setState(isThere ? 'away' : 'unreachable');
  }

  return {
    state,
    setState,
    onLoad,
    forgetPage(): void {
      rememberPage(app);
      line.current.isForgotten = true;
    },
    reloadPage: () => line.current.channel?.reload() ?? false,
  };
}
