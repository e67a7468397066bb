import { memo, useEffect, useRef, useState, type CSSProperties } from 'react';
import { ownUrl } from '@/app/_client/urls';
import { ProgressLine } from '@/app/_ui/progress-line';
import type { App } from '@/lib/config';
import { ENTRY_FOLDER } from '@/lib/config/dashboard/frame-channel';
import { isRewritten } from '@/lib/config/dashboard/launch';
import { lastPage } from './last-page';
import { OffSiteBar } from './off-site-bar';
import { allowAttribute } from './permissions';
import { Unreachable } from './unreachable';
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

export const AppFrame = memo(function AppFrame({ app, start, origin }: { app: App; start: string; origin?: string }) {
  const { focus } = useWorkspaceActions();
  const frame = useRef<HTMLIFrameElement>(null);
  const { state, setState, onLoad, forgetPage, reloadPage } = useFramePage(app, origin, frame);
  const currentPage = () => (isRewritten(app) && lastPage(app)) || start;
  const [firstPage] = useState(currentPage);

  function reload(): void {
    setState('loading');
    const page = pageIn(frame.current);
    if (page) page.reload();
    else if (!reloadPage()) frame.current?.setAttribute('src', entryTo(app, currentPage(), origin));
  }

  useEffect(() => {
    frameControls.set(app.slug, { forgetPage, reload, address: currentPage });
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
      {state === 'away' && (
        <OffSiteBar name={app.name} start={start} isSure={!origin} onDismiss={() => setState('shown')} />
      )}
      {state === 'unreachable' && origin && <Unreachable name={app.name} origin={origin} onRetry={reload} />}
    </div>
  );
});
