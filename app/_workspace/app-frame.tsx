import { memo, useEffect, useRef, useState, type CSSProperties } from 'react';
import { ProgressLine } from '@/app/_ui/progress-line';
import type { App } from '@/lib/config';
import { sharesOrigin } from '@/lib/config/dashboard/launch';
import { OffSiteBar } from './off-site-bar';
import { allowAttribute } from './permissions';
import { useLastPage } from './use-last-page';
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

export const AppFrame = memo(function AppFrame({ app, start }: { app: App; start: string }) {
  const { focus } = useWorkspaceActions();
  const frame = useRef<HTMLIFrameElement>(null);
  const [loading, setLoading] = useState(true);
  const [hasLeft, setHasLeft] = useState(false);
  const { resumeAt, forgetPage } = useLastPage(app, frame);

  useEffect(() => {
    frameControls.set(app.slug, {
      forgetPage,
      address: () => pageIn(frame.current)?.href ?? start,
      reload() {
        setLoading(true);
        const page = pageIn(frame.current);
        if (page) page.reload();
        else frame.current?.setAttribute('src', start);
      },
    });
    // Focus that enters a frame shows here only as this window's loss of it.
    const noteFocus = () => setTimeout(() => document.activeElement === frame.current && focus(app.slug));
    addEventListener('blur', noteFocus);
    return () => {
      frameControls.delete(app.slug);
      removeEventListener('blur', noteFocus);
    };
  });

  function onLoad() {
    const page = frame.current?.contentDocument;
    setLoading(false);
    setHasLeft(sharesOrigin(app) && !page);
    page?.defaultView?.addEventListener('focus', () => focus(app.slug));
  }

  return (
    <div className="relative min-h-0 flex-1 overflow-clip">
      {loading && <ProgressLine label={`Loading ${app.name}`} />}
      <iframe
        ref={frame}
        data-mullion-frame={app.slug}
        title={app.name}
        src={resumeAt ?? start}
        sandbox={SANDBOX}
        allow={allowAttribute(app)}
        referrerPolicy={sharesOrigin(app) ? undefined : 'no-referrer'}
        onLoad={onLoad}
        style={scaledBy(app.scale)}
        className="size-full origin-top-left"
      />
      {hasLeft && <OffSiteBar name={app.name} start={start} onDismiss={() => setHasLeft(false)} />}
    </div>
  );
});
