import { propertyOf, TOKEN_NAMES } from '@/lib/config/dashboard/custom-themes';
import type { Mode, Palette } from './palette';

/** A piece of a dashboard, in the colours of one mode. */
export function Preview({ palette, mode }: { palette: Palette; mode: Mode }) {
  return (
    <div
      role="img"
      aria-label={`Preview in ${mode} mode`}
      style={Object.fromEntries(TOKEN_NAMES.map((token) => [propertyOf(token), palette[token][mode]]))}
      className="bg-canvas text-ink rounded-control flex gap-2 overflow-hidden border p-2 text-xs whitespace-nowrap"
    >
      <div className="grid w-6 shrink-0 content-start gap-2 pt-2 *:h-1 *:rounded-full max-sm:hidden">
        <span className="bg-accent" />
        <span className="bg-line-strong w-3/4" />
        <span className="bg-line-strong" />
      </div>
      <div className="bg-pane rounded-control grid min-w-0 flex-1 grid-cols-1 gap-1.5 border p-1.5">
        <div className="bg-raised shadow-card rounded-control border px-2 py-1">
          <p className="flex items-center justify-between font-medium">
            Text <span className="bg-success size-2 rounded-full" />
          </p>
          <p className="text-muted">Quiet text</p>
        </div>
        <p className="flex gap-2 px-1">
          <span className="text-danger">Danger</span>
          <span className="text-warning">Warning</span>
        </p>
        <p className="bg-accent text-on-accent rounded-control py-0.5 text-center font-medium">Accent</p>
      </div>
    </div>
  );
}
