import { useRouter } from 'next/navigation';
import { useIdentity } from '@/app/_client/queries';
import { launch } from '@/app/_launch/launch';
import { useWorkspace } from '@/app/_workspace/use-workspace';
import type { App } from '@/lib/config';
import type { KeyAction } from '@/lib/config/dashboard/keys';
import { appOnDigit } from './combos';

export type Overlay = 'palette' | 'help';

/** An action that cannot be done now, or by this user, is absent. */
export type Commands = Partial<Record<KeyAction, () => void>>;

export const DIGITS = [1, 2, 3, 4, 5, 6, 7, 8, 9] as const;

export const useAppsInOrder = () => useWorkspace().shelves.flatMap(({ apps }) => apps);

export function useCommands(show: (overlay: Overlay) => void): Commands {
  const workspace = useWorkspace();
  const apps = useAppsInOrder();
  const router = useRouter();
  const isAdmin = useIdentity().role === 'admin';
  const { current } = workspace;

  const framed = apps.filter((app) => app.open_mode === 'iframe');
  const place = framed.findIndex((app) => app === current);
  const opening = (app: App | undefined) => app && (() => launch(app));

  return {
    search: () => show('palette'),
    shortcuts: () => show('help'),
    home: workspace.showOverview,
    navigation: workspace.toggleNavigation,
    nextApp: opening(framed[(place + 1) % framed.length]),
    prevApp: opening(framed.at(Math.max(place, 0) - 1)),
    ...(current && {
      refresh: () => workspace.reload(current.slug),
      popOut: () => workspace.popOut(current.slug),
      closeApp: () => workspace.close(current.slug),
      fullscreen: workspace.toggleFullScreen,
    }),
    ...(isAdmin && { settings: () => router.push('/settings/apps'), logs: () => router.push('/settings/logs') }),
    ...Object.fromEntries(DIGITS.map((digit) => [`app${digit}`, opening(appOnDigit(digit, apps))])),
  };
}
