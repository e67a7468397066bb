import { Check, Monitor, Moon, Sun } from 'lucide-react';
import { useSettings } from '@/app/_client/queries';
import { FieldGroup } from '@/app/_ui/field';
import { Choices } from '@/app/_ui/form/choice-fields';
import { CoverInput } from '@/app/_ui/input';
import type { Settings } from '@/lib/config';
import { dashboardTheme, propertiesOf, themeOfFamily, type Theme } from '@/lib/config/dashboard/custom-themes';
import { nameOfFamily, THEME_FAMILIES } from '@/lib/config/dashboard/theme-families';

const VARIANTS = [
  { value: 'system', label: 'System', icon: Monitor },
  { value: 'light', label: 'Light', icon: Sun },
  { value: 'dark', label: 'Dark', icon: Moon },
];

const AS_THE_DASHBOARD = 'As the dashboard';

/** A dashboard in miniature, drawn with the theme's own tokens. */
function Miniature({ theme }: { theme: Theme }) {
  return (
    <span
      aria-hidden
      data-theme={theme.based_on}
      style={Object.fromEntries(propertiesOf(theme.colors))}
      className="bg-canvas rounded-control flex h-20 gap-2 border p-1.5 pl-2"
    >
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

export type Variant = Settings['theme']['variant'];

interface ThemeChoiceProps {
  /** A theme's slug. Here and in `variant`, none means the dashboard's. */
  family?: string;
  variant?: Variant;
  /** Offers to follow the dashboard. */
  isPersonal?: boolean;
  onFamily: (slug?: string) => void;
  onVariant: (variant?: Variant) => void;
}

/** The mode, and a card for each family and each custom theme. */
export function ThemeChoice({ family, variant, isPersonal, onFamily, onVariant }: ThemeChoiceProps) {
  const settings = useSettings().theme;
  const cards: { name: string; slug?: string; theme: Theme }[] = [
    ...(isPersonal ? [{ name: AS_THE_DASHBOARD, theme: dashboardTheme(settings) }] : []),
    ...THEME_FAMILIES.map((slug) => ({ name: nameOfFamily(slug), slug, theme: themeOfFamily(slug) })),
    ...(settings.custom_themes ?? []).map((theme) => ({ name: theme.name, slug: theme.slug, theme })),
  ];

  return (
    <>
      <FieldGroup name="theme.variant" label="Mode">
        {/* Four do not fit across a phone, so the first takes a line of its own. */}
        <div className={isPersonal ? 'max-sm:*:flex-wrap max-sm:[&_label:first-child]:w-full' : undefined}>
          <Choices
            name="theme.variant"
            choices={isPersonal ? [{ value: '', label: AS_THE_DASHBOARD }, ...VARIANTS] : VARIANTS}
            value={variant ?? ''}
            onChange={(value) => onVariant(value ? (value as Variant) : undefined)}
          />
        </div>
      </FieldGroup>
      <FieldGroup name="theme.family" label="Theme">
        <div className="grid grid-cols-2 gap-2 sm:grid-cols-3">
          {cards.map(({ name, slug, theme }) => (
            <label
              key={slug ?? ''}
              className="group rounded-card hover:bg-hover has-checked:border-accent relative grid grid-cols-1 content-start gap-1.5 border border-transparent p-1.5 has-focus-visible:outline-2"
            >
              <CoverInput type="radio" name="theme.family" checked={slug === family} onChange={() => onFamily(slug)} />
              <Miniature theme={theme} />
              <span className="flex items-center justify-between px-1 font-medium wrap-anywhere">
                {name}
                <Check className="text-accent invisible group-has-checked:visible" />
              </span>
            </label>
          ))}
        </div>
      </FieldGroup>
    </>
  );
}
