/** Each family has its colours in app/_styles/themes.css, and stands in for the Muximux families named here. */
const STANDS_IN_FOR = {
  default: [],
  graphite: ['cineplex'],
  fjord: ['nord'],
  lagoon: ['solarized'],
  moss: ['muximux'],
  ember: ['gruvbox', 'plex'],
  rose: ['rose-pine'],
  dusk: ['catppuccin', 'dracula'],
  midnight: ['tokyo-night'],
} satisfies Record<string, string[]>;

export type ThemeFamily = keyof typeof STANDS_IN_FOR;

export const THEME_FAMILIES = Object.keys(STANDS_IN_FOR) as ThemeFamily[];

/** The family that is drawn for a `theme.family`, which is stored as it was written. */
export function familyOf(written: string): ThemeFamily {
  const name = written
    .toLowerCase()
    .replace(/[\s_]+/g, '-')
    .replace(/-(dark|light)$/, '');
  return THEME_FAMILIES.find((family) => [family, ...STANDS_IN_FOR[family]].includes(name)) ?? 'default';
}
