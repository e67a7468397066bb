import type { Preferences } from '../entities/preferences';
import type { Settings } from '../settings';
import type { CustomTheme } from '../settings/theme';
import { findFamily, slugOfTheme, type ThemeFamily } from './theme-families';

/** The tokens of app/_styles/themes.css as the config file spells them, and what each colours. */
export const THEME_TOKENS = {
  accent: 'Accent',
  on_accent: 'Text on accent',
  canvas: 'Background',
  pane: 'Page',
  raised: 'Cards',
  ink: 'Text',
  muted: 'Quiet text',
  line: 'Lines',
  line_strong: 'Strong lines',
  danger: 'Danger',
  warning: 'Warning',
  success: 'Success',
  shade: 'Shadows',
  scrim: 'Behind dialogs',
};

export type ThemeToken = keyof typeof THEME_TOKENS;

export const TOKEN_NAMES = Object.keys(THEME_TOKENS) as ThemeToken[];

export const MAX_CUSTOM_THEMES = 20;

/** Only what is laid over other colours may let them through. */
export const colorPattern = (token: ThemeToken) =>
  token === 'shade' || token === 'scrim' ? /^#[\da-fA-F]{6}([\da-fA-F]{2})?$/ : /^#[\da-fA-F]{6}$/;

export const propertyOf = (token: string) => `--${token.replace('_', '-')}`;

export type ThemeColors = CustomTheme['colors'];

export const propertiesOf = (colors: ThemeColors) =>
  Object.entries(colors).flatMap(([token, pair]) =>
    pair ? [[propertyOf(token), `light-dark(${pair.light}, ${pair.dark})`] as const] : [],
  );

/** A family, and the colours that a custom theme lays over it. */
export interface Theme {
  slug: string;
  based_on: ThemeFamily;
  colors: ThemeColors;
}

export const themeOfFamily = (family: ThemeFamily): Theme => ({ slug: family, based_on: family, colors: {} });

/** A custom theme comes first, so that one called Nord is not drawn as the family that stands in for Nord. */
export function findTheme(written: string | undefined, customThemes: CustomTheme[] = []): Theme | undefined {
  if (!written) return undefined;
  const family = findFamily(written);
  return customThemes.find(({ slug }) => slug === slugOfTheme(written)) ?? (family && themeOfFamily(family));
}

export const dashboardTheme = ({ family, custom_themes }: Settings['theme']) =>
  findTheme(family, custom_themes) ?? themeOfFamily('default');

/** What one person's pages are drawn with. A choice that has since been deleted gives way to the dashboard's. */
export function lookOf(settings: Settings['theme'], { theme_family, theme_variant }: Preferences) {
  const { based_on, colors } = findTheme(theme_family, settings.custom_themes) ?? dashboardTheme(settings);
  const declarations = propertiesOf(colors).map((property) => property.join(':'));
  return {
    family: based_on,
    variant: theme_variant ?? settings.variant,
    css: declarations.length > 0 ? `:root{${declarations.join(';')}}` : '',
  };
}

/** The id of the `<style>` that holds a look's `css`. */
export const THEME_STYLE_ID = 'theme-colors';
