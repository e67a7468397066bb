import type { ThemeToken } from '@/lib/config/dashboard/custom-themes';
import type { Mode, Palette } from './palette';

/** WCAG 2.2 asks this of text (1.4.3). */
export const LEAST_CONTRAST = 4.5;

const SURFACES: ThemeToken[] = ['canvas', 'pane', 'raised'];

/** Each colour of text, and what it is written on. */
const WRITTEN_ON: [ThemeToken, ThemeToken[]][] = [
  ['ink', SURFACES],
  ['muted', SURFACES],
  ['accent', SURFACES],
  ['danger', SURFACES],
  ['warning', SURFACES],
  ['on_accent', ['accent', 'danger']],
];

/** https://www.w3.org/TR/WCAG22/#dfn-relative-luminance */
function luminanceOf(hex: string): number {
  const linear = (start: number) => {
    const channel = parseInt(hex.slice(start, start + 2), 16) / 255;
    return channel <= 0.04045 ? channel / 12.92 : ((channel + 0.055) / 1.055) ** 2.4;
  };
  return 0.2126 * linear(1) + 0.7152 * linear(3) + 0.0722 * linear(5);
}

export function contrastOf(...colors: [string, string]): number {
  const luminances = colors.map((color) => luminanceOf(color) + 0.05);
  return Math.max(...luminances) / Math.min(...luminances);
}

/** Each colour of text that is hard to read, with the surface on which it is hardest. */
export const faintTextIn = (palette: Palette, mode: Mode) =>
  WRITTEN_ON.flatMap(([text, surfaces]) =>
    surfaces
      .map((surface) => ({ mode, text, surface, ratio: contrastOf(palette[text][mode], palette[surface][mode]) }))
      .filter(({ ratio }) => ratio < LEAST_CONTRAST)
      .sort((a, b) => a.ratio - b.ratio)
      .slice(0, 1),
  );
