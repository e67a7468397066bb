import { Pencil, Pin as PinIcon, PinOff, SquareArrowOutUpRight, Stethoscope } from 'lucide-react';
import { useIdentity } from '@/app/_client/queries';
import { appUrl } from '@/app/_client/urls';
import type { MenuItem } from '@/app/_ui/menu';
import type { App } from '@/lib/config';
import type { Pin } from '@/lib/config/entities/preferences';
import { showAppDialog } from './app-dialogs';
import { pinLink } from './page-link';
import { usePins } from './use-pins';
import { frameControls } from './use-workspace';

/** What this person can do with an app, or with one of its pinned pages. */
export function useAppMenuItems(app: App, pin: Pin = { link: app.slug }): MenuItem[] {
  const { slug } = app;
  const { canPin, isPinned, toggle } = usePins();
  const isAdmin = useIdentity().role === 'admin';
  const page = pinLink(pin, [app])?.page;
  const hasPages = app.open_mode !== 'http_action';
  const address = () => (!page && frameControls.get(slug)?.address()) || appUrl(app, page);

  const pinItem = (target: Pin, what = ''): MenuItem => ({
    ...(isPinned(target.link) ? { label: `Unpin${what}`, icon: PinOff } : { label: `Pin${what}`, icon: PinIcon }),
    onSelect: () => toggle(target),
  });
  return [
    canPin && pinItem(pin),
    hasPages && {
      label: 'Open in a new tab',
      icon: SquareArrowOutUpRight,
      onSelect: () => void open(address(), '_blank', 'noreferrer'),
    },
    isAdmin && { label: 'Edit', icon: Pencil, onSelect: () => showAppDialog({ kind: 'edit', slug }) },
    isAdmin &&
      hasPages && { label: 'Diagnose', icon: Stethoscope, onSelect: () => showAppDialog({ kind: 'diagnose', slug }) },
  ].filter((item) => !!item);
}
