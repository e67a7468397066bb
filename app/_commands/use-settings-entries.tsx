import { usePathname, useRouter } from 'next/navigation';
import { reveal } from '@/app/(dashboard)/settings/finder/reveal';
import { settingsAt } from '@/app/(dashboard)/settings/finder/setting-index';
import { SECTIONS } from '@/app/(dashboard)/settings/sections';
import { useIdentity } from '@/app/_client/queries';
import type { Entry } from './use-entries';

/** For an admin, each settings page and each setting. */
export function useSettingsEntries(): Entry[] {
  const router = useRouter();
  const pathname = usePathname();
  if (useIdentity().role !== 'admin') return [];

  const pages = SECTIONS.map(({ path, label, icon: Icon }) => ({
    id: path,
    label,
    detail: 'Settings',
    icon: <Icon />,
    run: () => router.push(path),
  }));
  const settings = SECTIONS.flatMap(({ path, label: page, icon: Icon }) =>
    settingsAt(path).map((setting) => ({
      id: `${path} ${setting.label}`,
      label: setting.title ?? setting.label,
      detail: page,
      keywords: setting.keywords,
      isMinor: true,
      icon: <Icon />,
      run() {
        if (pathname !== path) router.push(path);
        void reveal(path, setting);
      },
    })),
  );
  return [...pages, ...settings];
}
