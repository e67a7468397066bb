import { Pencil, SquareArrowOutUpRight, Stethoscope } from 'lucide-react';
import { useIdentity } from '@/app/_client/queries';
import { appUrl } from '@/app/_client/urls';
import type { MenuItem } from '@/app/_ui/menu';
import type { App } from '@/lib/config';
import type { Pin } from '@/lib/config/entities/preferences';
import { showAppDialog } from './app-dialogs';
import { pinLink } from './page-link';
import { usePageActions } from './use-page-actions';
import { frameControls, useWorkspace } from './use-workspace';

/** What this person can do with an app, or with one of its pinned pages. */
export function useAppMenuItems(app: App, pin: Pin = { link: app.slug }): MenuItem[] {
  const { slug } = app;
  const { pinning, copying } = usePageActions();
  const isAdmin = useIdentity().role === 'admin';
  const isShown = useWorkspace().shown.some((other) => other.slug === slug);
  const page = pinLink(pin, [app])?.page;
  const frame = page ? undefined : frameControls.get(slug);
  const onScreen = isShown ? frame?.asPin() : undefined;
  const hasPages = app.open_mode !== 'http_action';

  return [
    ...pinning(pin),
    ...pinning(onScreen, 'this page'),
    copying((onScreen ?? pin).link),
    hasPages && {
      label: 'Open in a new tab',
      icon: SquareArrowOutUpRight,
      onSelect: () => void open(frame?.address() ?? appUrl(app, page), '_blank', 'noreferrer'),
    },
    isAdmin && { label: 'Edit', icon: Pencil, onSelect: () => showAppDialog({ kind: 'edit', slug }) },
    isAdmin &&
      hasPages && { label: 'Diagnose', icon: Stethoscope, onSelect: () => showAppDialog({ kind: 'diagnose', slug }) },
  ].filter((item) => !!item);
}
