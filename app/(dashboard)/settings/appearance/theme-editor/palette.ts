import {
  colorPattern,
  propertyOf,
  TOKEN_NAMES,
  type ThemeColors,
  type ThemeToken,
} from '@/lib/config/dashboard/custom-themes';
import type { ThemeFamily } from '@/lib/config/dashboard/theme-families';

export const MODES = ['light', 'dark'] as const;

export type Mode = (typeof MODES)[number];

/** Every colour of a theme, in hex. */
export type Palette = Record<ThemeToken, Record<Mode, string>>;

export const SCHEME_CLASSES = { light: 'scheme-light', dark: 'scheme-dark' };

const paletteOf = (colorOf: (token: ThemeToken, mode: Mode) => string) =>
  Object.fromEntries(
    TOKEN_NAMES.map((token) => [token, { light: colorOf(token, 'light'), dark: colorOf(token, 'dark') }]),
  ) as Palette;

/** `rgba(0, 0, 0, 0.4)` → `#00000066` */
function hexOf(computed: string): string {
  const [red = 0, green = 0, blue = 0, alpha = 1] = computed.match(/[\d.]+/g)?.map(Number) ?? [];
  const bytes = [red, green, blue, ...(alpha < 1 ? [Math.round(alpha * 255)] : [])];
  return `#${bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('')}`;
}

/** Asks the browser, so that the style sheet stays the one place that holds a family's colours. */
export function readFamily(family: ThemeFamily): Palette {
  // The default family fills in what another leaves out, in place of whatever theme the page has.
  const outer = document.body.appendChild(Object.assign(document.createElement('div'), { hidden: true }));
  const probe = outer.appendChild(document.createElement('div'));
  outer.dataset.theme = 'default';
  probe.dataset.theme = family;
  const palette = paletteOf((token, mode) => {
    outer.className = SCHEME_CLASSES[mode];
    probe.style.color = `var(${propertyOf(token)})`;
    return hexOf(getComputedStyle(probe).color);
  });
  outer.remove();
  return palette;
}

/** A colour that is only half typed counts as the family's. */
export const withColors = (family: Palette, colors: ThemeColors): Palette =>
  paletteOf((token, mode) => {
    const typed = colors[token]?.[mode].trim() ?? '';
    return colorPattern(token).test(typed) ? typed : family[token][mode];
  });
