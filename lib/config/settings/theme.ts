import * as z from 'zod';
import { colorPattern, MAX_CUSTOM_THEMES, TOKEN_NAMES, type ThemeToken } from '../dashboard/custom-themes';
import { slugOfTheme, THEME_FAMILIES, type ThemeFamily } from '../dashboard/theme-families';
import { choice, fields, list, text } from '../values/fields';
import { slugFromName, slugSchema } from '../values/slug';

const MAX_CSS_LENGTH = 50_000;

/** These go into a style sheet as they are. */
function colorPair(token: ThemeToken) {
  // YAML reads a colour without quotes as a comment, which leaves the key blank.
  const rule = 'must be a colour such as "#3b82f6"';
  const color = z.string(`${rule}, in quotes`).trim().toLowerCase().regex(colorPattern(token), rule);
  return fields({ light: color, dark: color }).optional();
}

const colorPairs = Object.fromEntries(TOKEN_NAMES.map((token) => [token, colorPair(token)]));

const customTheme = fields({
  name: text(40),
  /** What `theme.family` and people's own choices call it. It comes from the name, and outlasts a change of name. */
  slug: slugSchema.optional(),
  /** The family that gives every colour that `colors` leaves out. */
  based_on: choice(THEME_FAMILIES as [ThemeFamily, ...ThemeFamily[]]).default('default'),
  colors: fields(colorPairs as Record<ThemeToken, ReturnType<typeof colorPair>>).prefault({}),
});

type WrittenTheme = z.output<typeof customTheme>;

function refuseTwins(themes: WrittenTheme[], context: z.RefinementCtx): void {
  for (const key of ['name', 'slug'] as const) {
    const taken = new Set<string>(THEME_FAMILIES);
    for (const [index, { [key]: value }] of themes.entries()) {
      if (value === undefined) continue;
      if (taken.has(slugOfTheme(value)))
        context.addIssue({ code: 'custom', path: [index, key], message: 'is taken by another theme' });
      taken.add(slugOfTheme(value));
    }
  }
}

function withSlugs(themes: WrittenTheme[]) {
  const taken = new Set([...THEME_FAMILIES, ...themes.map(({ slug }) => slug)]);
  function freeSlug(name: string): string {
    let slug = slugFromName(name);
    for (let count = 2; taken.has(slug); count++) slug = slugFromName(`${name} ${count}`);
    taken.add(slug);
    return slug;
  }
  return themes.map(({ name, slug = freeSlug(name), ...rest }) => ({ name, slug, ...rest }));
}

export type CustomTheme = ReturnType<typeof withSlugs>[number];

export const themeSettings = fields({
  family: text(64).default('default'),
  variant: choice(['dark', 'light', 'system']).default('system'),
  custom_themes: list(customTheme, MAX_CUSTOM_THEMES).superRefine(refuseTwins).transform(withSlugs).optional(),
  custom_css: z
    .string('must be text')
    .max(MAX_CSS_LENGTH, `must be at most ${MAX_CSS_LENGTH.toLocaleString('en')} characters`)
    .optional(),
});
