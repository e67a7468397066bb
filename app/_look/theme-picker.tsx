'use client';

import { useMutation } from '@tanstack/react-query';
import { Check, Monitor, Moon, Sun } from 'lucide-react';
import { api } from '@/app/_client/api';
import { useSave, useSettings } from '@/app/_client/queries';
import { FieldGroup } from '@/app/_ui/field';
import { Choices } from '@/app/_ui/form/choice-fields';
import { CoverInput } from '@/app/_ui/input';
import { Notice } from '@/app/_ui/notice';
import type { Settings } from '@/lib/config';
import { familyOf, THEME_FAMILIES, type ThemeFamily } from '@/lib/config/dashboard/theme-families';

type ThemeChange = Partial<Settings['theme']>;

const VARIANTS = [
  { value: 'system', label: 'System', icon: Monitor },
  { value: 'light', label: 'Light', icon: Sun },
  { value: 'dark', label: 'Dark', icon: Moon },
];

/** A dashboard in miniature, drawn with the family's own tokens. */
function Miniature({ family }: { family: ThemeFamily }) {
  return (
    <span aria-hidden data-theme={family} className="bg-canvas rounded-control flex h-20 gap-2 border p-1.5 pl-2">
      <span className="grid w-1/5 content-start gap-1.5 pt-1.5 *:h-1 *:rounded-full">
        <span className="bg-accent" />
        <span className="bg-line-strong w-3/4" />
        <span className="bg-line-strong" />
        <span className="bg-line-strong w-2/3" />
      </span>
      <span className="bg-pane flex flex-1 flex-col gap-1.5 rounded-[0.3125rem] border p-2">
        <span className="bg-ink h-1.5 w-2/5 rounded-full" />
        <span className="flex flex-1 gap-1 *:flex-1 *:rounded-[0.1875rem] *:border">
          <span className="bg-raised" />
          <span className="bg-raised" />
        </span>
        <span className="bg-accent h-2.5 w-1/3 self-end rounded-[0.1875rem]" />
      </span>
    </span>
  );
}

/** The family and the variant. A choice is saved as it is made, so the page around it is the preview. */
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

  return (
    <div className="grid grid-cols-1 gap-5">
      <FieldGroup name="theme.variant" label="Mode">
        <Choices
          name="theme.variant"
          choices={VARIANTS}
          value={theme.variant}
          onChange={(variant) => choose({ variant } as ThemeChange)}
        />
      </FieldGroup>
      <FieldGroup name="theme.family" label="Theme">
        <div className="grid grid-cols-2 gap-2 sm:grid-cols-3">
          {THEME_FAMILIES.map((family) => (
            <label
              key={family}
              className="group rounded-card hover:bg-hover has-checked:border-accent relative grid gap-1.5 border border-transparent p-1.5 has-focus-visible:outline-2"
            >
              <CoverInput
                type="radio"
                name="theme.family"
                checked={family === familyOf(theme.family)}
                onChange={() => choose({ family })}
              />
              <Miniature family={family} />
              <span className="flex items-center justify-between px-1 font-medium capitalize">
                {family}
                <Check className="text-accent invisible group-has-checked:visible" />
              </span>
            </label>
          ))}
        </div>
      </FieldGroup>
      {error && <Notice tone="danger">{error.message}</Notice>}
    </div>
  );
}
