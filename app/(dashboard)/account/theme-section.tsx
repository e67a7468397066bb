import { useMutation } from '@tanstack/react-query';
import { api, type Changes } from '@/app/_client/api';
import { usePreferences, useSave, useSettings } from '@/app/_client/queries';
import { ThemeChoice } from '@/app/_look/theme-choice';
import { Notice } from '@/app/_ui/notice';
import { Card, Section } from '@/app/_ui/page-parts';
import { findTheme } from '@/lib/config/dashboard/custom-themes';
import type { Preferences } from '@/lib/config/entities/preferences';

export function ThemeSection() {
  const save = useSave();
  const { custom_themes } = useSettings().theme;
  const { mutate, variables, isPending, error } = useMutation({
    // In turn, so that the last choice is the one that stays.
    scope: { id: 'own theme' },
    mutationFn: (changes: Changes<Preferences>) => save(api.preferences.update(changes)),
  });
  const unsaved = isPending ? variables : undefined;
  const { theme_family, theme_variant } = { ...usePreferences(), ...unsaved };

  return (
    <Section title="My theme">
      <Card>
        <p className="text-muted">Only for you, on all your devices. It is saved as you pick it.</p>
        <ThemeChoice
          isPersonal
          family={findTheme(theme_family ?? undefined, custom_themes)?.slug}
          variant={theme_variant ?? undefined}
          onFamily={(family) => mutate({ ...unsaved, theme_family: family ?? null })}
          onVariant={(variant) => mutate({ ...unsaved, theme_variant: variant ?? null })}
        />
        {error && <Notice tone="danger">{error.message}</Notice>}
      </Card>
    </Section>
  );
}
