import { useState } from 'react';
import { useIdentity } from '@/app/_client/queries';
import { recentPages } from '@/app/_client/recent-pages';
import { launch } from '@/app/_launch/launch';
import { AppIcon } from '@/app/_ui/app-icon';
import { pinLink } from '@/app/_workspace/page-link';
import { usePageActions } from '@/app/_workspace/use-page-actions';
import { usePins } from '@/app/_workspace/use-pins';
import { frameControls, useWorkspace } from '@/app/_workspace/use-workspace';
import type { Pin } from '@/lib/config/entities/preferences';
import type { Entry } from './use-entries';

/** The palette's headings for pages within apps. */
export function usePageEntries(): Record<string, Entry[]> {
  const { apps, current } = useWorkspace();
  const { username } = useIdentity();
  const { pins } = usePins();
  const { pinning, copying } = usePageActions();
  const [recent] = useState(() => recentPages(username));
  const onScreen = current && frameControls.get(current.slug)?.asPin();
  const listed = new Set([onScreen?.link]);

  function entryFor(pin: Pin): Entry[] {
    const { app, page } = pinLink(pin, apps) ?? {};
    if (!app || !page) return [];
    // Many apps give every page the same title, which then tells nothing.
    const isTelling = pin.title && recent.filter(({ title }) => title === pin.title).length < 2;
    if (listed.has(pin.link)) return [];
    listed.add(pin.link);
    return [
      {
        id: `page ${pin.link}`,
        label: pin.title ?? page,
        detail: isTelling ? app.name : `${app.name} ${page.slice(0, 100)}`,
        icon: <AppIcon of={app} size="small" />,
        run: () => launch(app, page),
      },
    ];
  }

  const actions = current ? [...pinning(onScreen, 'this page'), copying(onScreen?.link ?? current.slug)] : [];
  return {
    'This page': actions.map(({ label, icon: Icon, onSelect }) => ({
      id: label,
      label,
      icon: <Icon />,
      run: onSelect,
    })),
    'Pinned pages': pins.flatMap(entryFor),
    'Recent pages': recent.flatMap(entryFor),
  };
}
