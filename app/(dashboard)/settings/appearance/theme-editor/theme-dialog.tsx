import { api } from '@/app/_client/api';
import { useSave, useSettings } from '@/app/_client/queries';
import { ApiError } from '@/app/_client/request';
import { SelectField, TextField } from '@/app/_ui/form/fields';
import { FormDialog } from '@/app/_ui/form/form-dialog';
import { toast } from '@/app/_ui/toast';
import { MAX_CUSTOM_THEMES, THEME_TOKENS, type Theme, type ThemeToken } from '@/lib/config/dashboard/custom-themes';
import { nameOfFamily, THEME_FAMILIES } from '@/lib/config/dashboard/theme-families';
import type { CustomTheme } from '@/lib/config/settings/theme';
import { ColorsField } from './colors-field';

const FAMILIES = THEME_FAMILIES.map((value) => ({ value, label: nameOfFamily(value) }));

/** The server names a field by its place in the list of themes, and a colour by its token. */
function inFormTerms(error: unknown): never {
  if (!(error instanceof ApiError)) throw error;
  const complaints = Object.entries(error.fields).map(([path, complaint]): [string, string] => {
    const [, , , field = path, token, mode] = path.split('.');
    return [field, token ? `${THEME_TOKENS[token as ThemeToken]} in ${mode} mode ${complaint}.` : complaint];
  });
  throw new ApiError(error.message, Object.fromEntries(complaints), error.status);
}

interface ThemeDialogProps {
  theme?: CustomTheme;
  /** What a new theme starts from. */
  model: Theme;
  onClose: () => void;
}

export function ThemeDialog({ theme, model, onClose }: ThemeDialogProps) {
  const save = useSave();
  const themes = useSettings().theme.custom_themes ?? [];
  const { based_on, colors } = theme ?? model;
  const values = { name: theme?.name ?? '', based_on, colors };

  async function submit(entered: typeof values) {
    const index = themes.findIndex(({ slug }) => slug === theme?.slug);
    if (index < 0 && themes.length >= MAX_CUSTOM_THEMES)
      throw new Error(`There can be ${MAX_CUSTOM_THEMES} custom themes. Delete one first.`);
    // The server gives a new theme its slug.
    const edited = { ...theme, ...entered } as CustomTheme;
    const custom_themes = index < 0 ? [...themes, edited] : themes.with(index, edited);
    await save(api.settings.update({ theme: { custom_themes } })).catch(inFormTerms);
    toast.success(theme ? 'Saved' : `Added ${entered.name.trim()}. Choose it under Theme.`);
  }

  return (
    <FormDialog
      title={theme ? `Edit ${theme.name}` : 'Add a theme'}
      action={theme ? 'Save' : 'Add theme'}
      values={values}
      onSubmit={submit}
      onClose={onClose}
    >
      <div className="grid grid-cols-2 items-start gap-2">
        <TextField name="name" label="Name" />
        <SelectField name="based_on" label="Based on" options={FAMILIES} />
      </div>
      <ColorsField />
    </FormDialog>
  );
}
