import { useMemo } from 'react';
import { FieldGroup } from '@/app/_ui/field';
import { useField } from '@/app/_ui/form/fields';
import { Notice } from '@/app/_ui/notice';
import { THEME_TOKENS, TOKEN_NAMES, type ThemeColors } from '@/lib/config/dashboard/custom-themes';
import type { ThemeFamily } from '@/lib/config/dashboard/theme-families';
import { ColorRow } from './color-row';
import { faintTextIn, LEAST_CONTRAST } from './contrast';
import { MODES, readFamily, withColors, type Palette } from './palette';
import { Preview } from './preview';

function ContrastWarning({ palette }: { palette: Palette }) {
  const faint = MODES.flatMap((mode) => faintTextIn(palette, mode));
  const [worst, ...others] = faint.sort((a, b) => a.ratio - b.ratio);
  if (!worst) return null;
  // Rounded down, so that a near miss does not read as enough.
  const ratio = Math.floor(worst.ratio * 10) / 10;
  return (
    <Notice tone="warning">
      Hard to read in {worst.mode} mode: “{THEME_TOKENS[worst.text]}” on “{THEME_TOKENS[worst.surface]}” has a contrast
      of {ratio}, and needs {LEAST_CONTRAST}.{others.length > 0 && ` ${others.length} more to mend after this.`}
    </Notice>
  );
}

/** The `colors` of the theme in the form around it, under a preview that stays in view. */
export function ColorsField() {
  const { value: colors, setValue, error } = useField<ThemeColors>('colors');
  const basedOn = useField<ThemeFamily>('based_on').value;
  const family = useMemo(() => readFamily(basedOn), [basedOn]);
  const palette = withColors(family, colors);

  return (
    <div className="[&_input]:scroll-mt-56">
      <div className="bg-raised top-0 z-10 -mx-1 px-1 pb-3 [@media(height>30rem)]:sticky">
        <div className="grid grid-cols-2 gap-2">
          {MODES.map((mode) => (
            <Preview key={mode} palette={palette} mode={mode} />
          ))}
        </div>
        <div role="status" className="*:mt-2">
          <ContrastWarning palette={palette} />
        </div>
      </div>
      <FieldGroup name="colors" label="Colours, light and dark" error={error}>
        {TOKEN_NAMES.map((token) => (
          <ColorRow
            key={token}
            token={token}
            drawn={palette[token]}
            typed={colors[token]}
            onChange={(pair) => setValue({ ...colors, [token]: pair })}
          />
        ))}
      </FieldGroup>
    </div>
  );
}
