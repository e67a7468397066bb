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

export const nameOfFamily = (family: ThemeFamily) => family.charAt(0).toUpperCase() + family.slice(1);

/** `Tokyo Night` → `tokyo-night` */
export const slugOfTheme = (written: string) => written.toLowerCase().replace(/[\s_]+/g, '-');

/** The family that is drawn for a `theme.family`, which is stored as it was written. */
export function findFamily(written: string): ThemeFamily | undefined {
  const name = slugOfTheme(written).replace(/-(dark|light)$/, '');
  return THEME_FAMILIES.find((family) => [family, ...STANDS_IN_FOR[family]].includes(name));
}
