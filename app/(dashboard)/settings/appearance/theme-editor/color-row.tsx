import { RotateCcw } from 'lucide-react';
import { IconButton } from '@/app/_ui/icon-button';
import { CoverInput, Input } from '@/app/_ui/input';
import { THEME_TOKENS, type ThemeToken } from '@/lib/config/dashboard/custom-themes';
import { MODES, type Mode } from './palette';

type Pair = Record<Mode, string>;

interface ColorRowProps {
  token: ThemeToken;
  /** The colours as they are drawn. */
  drawn: Pair;
  /** The same as they were typed, unless they are the family's. */
  typed?: Pair;
  onChange: (pair?: Pair) => void;
}

/** One token's light and dark colour, each to be picked or typed. */
export function ColorRow({ token, drawn, typed, onChange }: ColorRowProps) {
  const label = THEME_TOKENS[token];
  const pair = typed ?? drawn;
  return (
    <div className="grid grid-cols-2 items-center gap-x-2 sm:grid-cols-[1fr_10rem_10rem]">
      <div className="flex h-9 items-center justify-between max-sm:col-span-2">
        <span className="font-medium">{label}</span>
        {typed && <IconButton icon={RotateCcw} label={`Reset ${label}`} onClick={() => onChange()} />}
      </div>
      {MODES.map((mode) => (
        <div key={mode} className="flex gap-1.5">
          <span
            style={{ backgroundColor: drawn[mode] }}
            className="rounded-control border-line-strong relative size-9 shrink-0 border outline-offset-1 has-focus-visible:outline-2"
          >
            <CoverInput
              type="color"
              aria-label={`Pick ${label}, ${mode}`}
              value={drawn[mode].slice(0, 7)}
              // The browser's picker has no opacity, so a shadow keeps its own.
              onChange={({ target }) => onChange({ ...pair, [mode]: target.value + drawn[mode].slice(7) })}
            />
          </span>
          <Input
            aria-label={`${label}, ${mode}`}
            aria-invalid={pair[mode].trim() !== drawn[mode]}
            autoCapitalize="none"
            maxLength={20}
            className="px-2! font-mono"
            value={pair[mode]}
            onChange={({ target }) => onChange({ ...pair, [mode]: target.value })}
          />
        </div>
      ))}
    </div>
  );
}
