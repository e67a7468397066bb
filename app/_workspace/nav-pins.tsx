import clsx from 'clsx';
import type { App } from '@/lib/config';
import type { Pin } from '@/lib/config/entities/preferences';
import { useLinkedPage } from './location';
import { NavEntry, type NavLook } from './nav-entry';
import { pinLink } from './page-link';
import { usePins } from './use-pins';
import { useWorkspace } from './use-workspace';

function PinnedEntry(entry: NavLook & { app: App; pin: Pin; page?: string }) {
  const { app, page } = entry;
  const { shown, opened } = useWorkspace();
  const isOnPage = useLinkedPage(app.slug) === page;
  return (
    <NavEntry {...entry} isShown={shown.includes(app) && (!page || isOnPage)} isOpen={!page && opened.includes(app)} />
  );
}

/** This person's pinned apps and pages. Each app stays in its group too, so that nothing moves under the hand. */
export function NavPins(look: NavLook) {
  const { apps } = useWorkspace();
  const entries = usePins().pins.flatMap((pin) => {
    const target = pinLink(pin, apps);
    return target ? <PinnedEntry key={pin.link} pin={pin} {...target} {...look} /> : [];
  });
  if (entries.length === 0) return null;
  return (
    <ul
      aria-label="Pinned"
      className={clsx(
        look.across
          ? 'flex shrink-0 gap-0.5 [&+div]:ml-1.5 [&+div]:border-l [&+div]:pl-1.5'
          : '[&+div]:mt-1.5 [&+div]:border-t [&+div]:pt-1.5',
      )}
    >
      {entries}
    </ul>
  );
}
