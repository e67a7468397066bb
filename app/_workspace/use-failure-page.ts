import { useEffect, useState, type RefObject } from 'react';
import { FAILED, FAILURE_MARK } from '@/lib/config/dashboard/frame-channel';

/** Whether a frame shows the proxy's page for an app that fails. Any app could claim so, and gains only our buttons. */
export function useFailurePage(frame: RefObject<HTMLIFrameElement | null>): boolean {
  const [hasFailed, setHasFailed] = useState(false);
  useEffect(() => {
    const element = frame.current;
    const listening = new AbortController();
    const onLoad = () => setHasFailed(Boolean(element?.contentDocument?.querySelector(`[${FAILURE_MARK}]`)));
    const onMessage = ({ source, data }: MessageEvent<{ type?: unknown } | null>) =>
      data?.type === FAILED && source === element?.contentWindow && setHasFailed(true);
    element?.addEventListener('load', onLoad, { signal: listening.signal });
    addEventListener('message', onMessage, { signal: listening.signal });
    return () => listening.abort();
  }, [frame]);
  return hasFailed;
}
