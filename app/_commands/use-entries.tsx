import {
  AppWindow,
  Columns2,
  Keyboard,
  LayoutGrid,
  LogOut,
  Maximize,
  PanelLeft,
  RotateCw,
  UserRound,
  X,
} from 'lucide-react';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { useIdentity, useSettings } from '@/app/_client/queries';
import { signOut } from '@/app/_client/session';
import { launch } from '@/app/_launch/launch';
import { reportFailure } from '@/app/_launch/report';
import { AppIcon } from '@/app/_ui/app-icon';
import { useWorkspace } from '@/app/_workspace/use-workspace';
import { KEY_ACTIONS, type KeyAction } from '@/lib/config/dashboard/keys';
import type { KeyCombo } from '@/lib/config/settings/keybindings';
import { appOnDigit, keysFor } from './combos';
import { DIGITS, useAppsInOrder, type Commands } from './use-commands';
import { usePageEntries } from './use-page-entries';
import { useSettingsEntries } from './use-settings-entries';

export interface Entry {
  id: string;
  label: string;
  /** Shown beside the label, and searched too. */
  detail?: string;
  /** Searched, but not shown. */
  keywords?: string[];
  /** Listed only once something is typed, and after others that match as well. */
  isMinor?: boolean;
  icon: ReactNode;
  combo?: KeyCombo;
  run: () => void;
}

const ACTION_ICONS = [
  ['refresh', RotateCw],
  ['popOut', AppWindow],
  ['fullscreen', Maximize],
  ['closeApp', X],
  ['home', LayoutGrid],
  ['navigation', PanelLeft],
  ['shortcuts', Keyboard],
] as const;

/** All that the palette offers now, by heading. */
export function useEntries(commands: Commands): Record<string, Entry[]> {
  const { current, shown, openBeside } = useWorkspace();
  const { via } = useIdentity();
  const { bindings } = useSettings().keybindings;
  const apps = useAppsInOrder();
  const router = useRouter();

  const firstKey = (action: KeyAction) => keysFor(action, bindings)[0];
  const appKeys = new Map(DIGITS.map((digit) => [appOnDigit(digit, apps), firstKey(`app${digit}`)]));
  const fitsBeside = current ? apps.filter((app) => app.open_mode === 'iframe' && !shown.includes(app)) : [];
  const account: Entry[] = [
    { id: '/account', label: 'My account', icon: <UserRound />, run: () => router.push('/account') },
    { id: 'signOut', label: 'Sign out', icon: <LogOut />, run: () => void signOut().catch(reportFailure) },
  ];

  return {
    Apps: apps.map((app) => ({
      id: `open ${app.slug}`,
      label: app.name,
      detail: app.group,
      icon: <AppIcon of={app} size="small" />,
      combo: appKeys.get(app),
      run: () => launch(app),
    })),
    Actions: ACTION_ICONS.flatMap(([id, Icon]) => {
      const run = commands[id];
      return run ? { id, label: KEY_ACTIONS[id].label, icon: <Icon />, combo: firstKey(id), run } : [];
    }),
    ...usePageEntries(),
    'Split view': fitsBeside.map(({ slug, name }) => ({
      id: `beside ${slug}`,
      label: `Open ${name} beside`,
      icon: <Columns2 />,
      run: () => openBeside(slug),
    })),
    Settings: useSettingsEntries(),
    Account: via === 'open' || via === 'network' ? [] : account,
  };
}
