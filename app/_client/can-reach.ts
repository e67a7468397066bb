import { REACHED, REACHED_PATH } from '@/lib/config/dashboard/frame-channel';

const GIVE_UP_MS = 5000;
/** A frame's message can arrive after its `load`. */
const AFTER_LOAD_MS = 1000;

/** Does Mullion answer this browser at that origin, with a certificate that it trusts? */
export function canReach(origin: string): Promise<boolean> {
  const frame = Object.assign(document.createElement('iframe'), { hidden: true, src: origin + REACHED_PATH });
  frame.setAttribute('sandbox', 'allow-scripts');
  const listening = new AbortController();

  return new Promise<boolean>((resolve) => {
    const onMessage = ({ source, data }: MessageEvent<{ type?: unknown } | null>) =>
      source === frame.contentWindow && data?.type === REACHED && resolve(true);
    addEventListener('message', onMessage, { signal: listening.signal });
    frame.onload = () => setTimeout(resolve, AFTER_LOAD_MS, false);
    setTimeout(resolve, GIVE_UP_MS, false);
    document.body.append(frame);
  }).finally(() => {
    listening.abort();
    frame.remove();
  });
}
