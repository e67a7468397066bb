import { useEffect, useEffectEvent } from 'react';
import { framesIn } from '@/app/_commands/key-presses';
import { useWorkspace } from '@/app/_workspace/use-workspace';

/** Muximux's name for the message works too, for apps that were set up to send it. */
const NOTIFY = /^mu(?:llion|ximux):notify(-request-permission)?$/;

function holds(view: Window, source: unknown): boolean {
  try {
    return view === source || framesIn(view).some((frame) => holds(frame, source));
  } catch {
    return false;
  }
}

/** An app speaks from its own frame, or from a proxied page within it. A third party that it embeds does not count. */
function slugOfSender({ source, origin }: MessageEvent): string | undefined {
  const frames = [...document.querySelectorAll<HTMLIFrameElement>('iframe[data-mullion-frame]')];
  const isSender = ({ contentWindow: view, dataset: { mullionOrigin = origin } }: HTMLIFrameElement) =>
    view && origin === mullionOrigin && (origin === location.origin ? holds(view, source) : view === source);
  return frames.find(isSender)?.dataset.mullionFrame;
}

/** Shows the notifications that framed apps post, for those that have `allow_notifications`. */
export function useNotifications(): void {
  const { apps } = useWorkspace();

  const onMessage = useEffectEvent(async (event: MessageEvent<Record<string, unknown> | null>) => {
    const { data, ports } = event;
    const match = typeof data?.type === 'string' && NOTIFY.exec(data.type);
    if (!match) return;
    const slug = slugOfSender(event);
    const app = apps.find((candidate) => candidate.slug === slug);
    if (!app?.allow_notifications) return;
    const { notify, askPermission } = await import('./notify');
    await (match[1] ? askPermission() : notify(app, data, () => ports[0]?.postMessage('click')));
  });

  useEffect(() => {
    const listening = new AbortController();
    addEventListener('message', (event) => void onMessage(event), { signal: listening.signal });
    return () => listening.abort();
  }, []);
}
