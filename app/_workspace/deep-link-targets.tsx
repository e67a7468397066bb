import type { App } from '@/lib/config';

/**
 * The server cannot see a deep link, so it always draws the overview. Until hydration these anchors let CSS see
 * the link instead, and keep the overview from flashing up ahead of the app.
 */
export function DeepLinkTargets({ apps }: { apps: App[] }) {
  return apps.map(({ slug }) => <a key={slug} hidden className="peer" {...{ name: slug }} />);
}
