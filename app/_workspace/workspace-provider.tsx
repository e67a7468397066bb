'use client';

import { usePathname } from 'next/navigation';
import { useLayoutEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import { filledShelves } from '@/app/_client/grouping';
import { useApps, useGroups, useSettings } from '@/app/_client/queries';
import { deepLink, ownUrl } from '@/app/_client/urls';
import type { App } from '@/lib/config';
import { layoutOf, parseLink } from './link';
import { goTo, useDeepLink } from './location';
import { useDefaultApp } from './use-default-app';
import { useFullScreen } from './use-full-screen';
import { useNavigationState } from './use-navigation-state';
import { useOpenedApps } from './use-opened-apps';
import { ActionsContext, frameControls, StateContext, type WorkspaceActions } from './use-workspace';

function show(slugs: string[], isStacked = false): void {
  const link = layoutOf({ places: slugs.map((slug) => ({ slug })), isStacked });
  goTo(link ? deepLink(link) : ownUrl('/'));
}

function linkedApps(link: string | null, framed: Map<string, App>): App[] {
  const slugs = parseLink(link ?? '').places.map(({ slug }) => slug);
  return [...new Set(slugs)].flatMap((slug) => framed.get(slug) ?? []).slice(0, 2);
}

function useEnabledApps() {
  const [all, groups] = [useApps(), useGroups()];
  return useMemo(() => {
    const apps = all.filter((app) => app.enabled);
    const framed = new Map(apps.filter((app) => app.open_mode === 'iframe').map((app) => [app.slug, app]));
    return { apps, framed, shelves: filledShelves(apps, groups) };
  }, [all, groups]);
}

function viewOf(atHome: boolean, link: string | null, shown: App[], starting: boolean) {
  if (!atHome) return 'page';
  if (shown.length > 0) return 'app';
  if (starting) return 'starting';
  return link ? 'unframed' : 'overview';
}

/** The address says what is on screen; this adds what it does not hold, such as which frames are alive. */
export function WorkspaceProvider({ startsToggled, children }: { startsToggled: boolean; children: ReactNode }) {
  const { server, navigation: settings } = useSettings();
  const { apps, framed, shelves } = useEnabledApps();
  const atHome = usePathname() === '/';
  const link = useDeepLink();
  const shown = useMemo(() => (atHome ? linkedApps(link, framed) : []), [atHome, link, framed]);
  const { isStacked } = parseLink(link ?? '');
  const [focused, focus] = useState<string>();
  const current = shown.find((app) => app.slug === focused) ?? shown[0];

  const opensDefault = atHome && !(settings.show_splash_on_startup && settings.show_home_button);
  const starting = useDefaultApp(opensDefault ? [...framed.values()].find((app) => app.default)?.slug : undefined);
  const { opened, recent, unload } = useOpenedApps(framed, shown, settings.max_open_tabs);
  const [fullScreen, toggleFullScreen] = useFullScreen(shown.length > 0);
  const { navigation, toggleNavigation, dismissNavigation } = useNavigationState(startsToggled);

  // The actions read these when called, so that they need not change with every switch.
  const latest = useRef({ shown, current, recent, isStacked });
  useLayoutEffect(() => {
    latest.current = { shown, current, recent, isStacked };
  });

  const actions = useMemo<WorkspaceActions>(
    () => ({
      open: (slug) => show([slug]),
      openBeside(slug) {
        const { shown, current, isStacked } = latest.current;
        if (shown.some((app) => app.slug === slug)) return;
        if (!current) show([slug]);
        else if (current === shown[0]) show([current.slug, slug], isStacked);
        else show([slug, current.slug], isStacked);
      },
      turnSplit() {
        const { shown, isStacked } = latest.current;
        show(
          shown.map(({ slug }) => slug),
          !isStacked,
        );
      },
      close(slug) {
        const { shown, recent } = latest.current;
        const next = recent.filter((other) => other !== slug).slice(0, 1);
        if (shown.some((app) => app.slug === slug)) show(next);
        frameControls.get(slug)?.forgetPage();
        unload(slug);
      },
      reload: (slug) => frameControls.get(slug)?.reload(),
      popOut(slug) {
        const address = frameControls.get(slug)?.address();
        if (address) window.open(address, '_blank', 'noreferrer');
      },
      showOverview: () => show([]),
      focus,
      toggleFullScreen,
      toggleNavigation,
      dismissNavigation,
    }),
    [unload, toggleFullScreen, toggleNavigation, dismissNavigation],
  );

  const view = viewOf(atHome, link, shown, starting);
  const state = {
    title: server.title,
    apps,
    shelves,
    link,
    view,
    shown,
    isStacked,
    current,
    opened,
    fullScreen,
    navigation,
  } as const;
  return (
    <ActionsContext value={actions}>
      <StateContext value={{ ...state, ...actions }}>{children}</StateContext>
    </ActionsContext>
  );
}
