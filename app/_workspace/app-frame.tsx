import { memo, useEffect, useRef, useState, type CSSProperties } from 'react';
import { appUrl, ownUrl } from '@/app/_client/urls';
import { ProgressLine } from '@/app/_ui/progress-line';
import type { App } from '@/lib/config';
import { ENTRY_FOLDER } from '@/lib/config/dashboard/frame-channel';
import { isRewritten } from '@/lib/config/dashboard/launch';
import { CureBar } from './cures';
import { lastPage } from './last-page';
import { OffSiteBar } from './off-site-bar';
import { allowAttribute } from './permissions';
import { Unreachable } from './unreachable';
import { useFailurePage } from './use-failure-page';
import { useFrameLink } from './use-frame-link';
import { useFramePage } from './use-frame-page';
import { frameControls, useWorkspaceActions } from './use-workspace';

// Everything but top navigation, with which an app could replace the dashboard.
const SANDBOX =
  'allow-scripts allow-same-origin allow-forms allow-modals allow-downloads allow-pointer-lock allow-popups allow-popups-to-escape-sandbox';

/** Only a frame on our own origin has a document that we may see. */
function pageIn(frame: HTMLIFrameElement | null): Location | undefined {
  const page = frame?.contentDocument?.location;
  return page?.protocol.startsWith('http') ? page : undefined;
}

/** The app is laid out in a window of the inverse size, so that it fills the pane once scaled. */
function scaledBy(scale: number): CSSProperties | undefined {
  return scale === 1
    ? undefined
    : { width: `${100 / scale}%`, height: `${100 / scale}%`, transform: `scale(${scale})` };
}

/** An isolated app is entered by a path that no cache knows. */
function entryTo({ slug }: App, page: string, origin: string | undefined): string {
  const prefix = ownUrl(`/proxy/${slug}`);
  return origin ? prefix + ENTRY_FOLDER + page.slice(prefix.length) : page;
}

interface AppFrameProps {
  app: App;
  start: string;
  /** An isolated app's. */
  origin?: string;
  isShown: boolean;
}

export const AppFrame = memo(function AppFrame({ app, start, origin, isShown }: AppFrameProps) {
  const { focus } = useWorkspaceActions();
  const frame = useRef<HTMLIFrameElement>(null);
  const link = useFrameLink(app, isShown, goToPage);
  const { state, setState, onLoad, forgetPage, reloadPage } = useFramePage(app, origin, frame, link);
  const hasFailed = useFailurePage(frame);
  const resumedPage = () => (isRewritten(app) && lastPage(app)) || start;
  const addressOf = (page?: string) => (page ? appUrl(app, page) : resumedPage());
  const currentPage = () => addressOf(link.page());
  const [firstPage] = useState(() => addressOf(link.firstPage));

  /** By replacing, as the link has made a step in the history already. */
  function goToPage(page: string): void {
    frame.current?.contentWindow?.location.replace(entryTo(app, appUrl(app, page), origin));
  }

  function reload(): void {
    setState('loading');
    const page = pageIn(frame.current);
    if (page) page.reload();
    else if (!reloadPage()) frame.current?.setAttribute('src', entryTo(app, currentPage(), origin));
  }

  useEffect(() => {
    frameControls.set(app.slug, { forgetPage, reload, address: currentPage, asPin: link.asPin });
    // Focus that enters a frame shows here only as this window's loss of it.
    const noteFocus = () => setTimeout(() => document.activeElement === frame.current && focus(app.slug));
    addEventListener('blur', noteFocus);
    return () => {
      frameControls.delete(app.slug);
      removeEventListener('blur', noteFocus);
    };
  });

  return (
    <div className="relative min-h-0 flex-1 overflow-clip">
      {state === 'loading' && <ProgressLine label={`Loading ${app.name}`} />}
      <iframe
        ref={frame}
        data-mullion-frame={app.slug}
        data-mullion-origin={origin}
        title={app.name}
        src={entryTo(app, firstPage, origin)}
        sandbox={SANDBOX}
        allow={allowAttribute(app, origin)}
        referrerPolicy={isRewritten(app) ? undefined : 'no-referrer'}
        onLoad={() => void onLoad()}
        inert={state === 'unreachable'}
        style={scaledBy(app.scale)}
        className="size-full origin-top-left"
      />
      {hasFailed && state === 'shown' && <CureBar app={app} />}
      {state === 'away' && (
        <OffSiteBar name={app.name} start={start} isSure={!origin} onDismiss={() => setState('shown')} />
      )}
      {state === 'unreachable' && origin && <Unreachable app={app} origin={origin} onRetry={reload} />}
    </div>
  );
});
