'use client';

import { useMutation } from '@tanstack/react-query';
import Link from 'next/link';
import { api } from '@/app/_client/api';
import { usePreferences, useSave, useSettings } from '@/app/_client/queries';
import { Notice } from '@/app/_ui/notice';
import type { Settings } from '@/lib/config';
import { dashboardTheme, findTheme } from '@/lib/config/dashboard/custom-themes';
import { ThemeChoice } from './theme-choice';

type ThemeChange = Partial<Settings['theme']>;

/** The dashboard's family and variant. A choice is saved as it is made, so the page around it is the preview. */
export function ThemePicker() {
  const save = useSave();
  const { mutate, variables, isPending, error } = useMutation({
    // In turn, or a quick second choice would be refused as stale.
    scope: { id: 'theme' },
    mutationFn: (theme: ThemeChange) => save(api.settings.update({ theme })),
  });
  const unsaved = isPending ? variables : undefined;
  const theme = { ...useSettings().theme, ...unsaved };
  const choose = (change: ThemeChange) => mutate({ ...unsaved, ...change });
  const { theme_family, theme_variant } = usePreferences();

  return (
    <div className="grid grid-cols-1 gap-5">
      {(theme_variant ?? findTheme(theme_family, theme.custom_themes)) && (
        <Notice>
          You see your own choice, from{' '}
          <Link href="/account" className="underline">
            My account
          </Link>
          . This one is for everyone who has made none.
        </Notice>
      )}
      <ThemeChoice
        family={dashboardTheme(theme).slug}
        variant={theme.variant}
        onFamily={(family) => choose({ family })}
        onVariant={(variant) => choose({ variant })}
      />
      {error && <Notice tone="danger">{error.message}</Notice>}
    </div>
  );
}
