import { partsOf } from '@/lib/config/dashboard/key-combos';
import type { KeyCombo } from '@/lib/config/settings/keybindings';

export function Keys({ combo }: { combo: KeyCombo }) {
  return (
    <span className="inline-flex shrink-0 gap-0.5">
      {partsOf(combo).map((part) => (
        <kbd key={part} className="bg-pane text-muted min-w-5.5 rounded border px-1.5 text-center font-sans text-xs/5">
          {part}
        </kbd>
      ))}
    </span>
  );
}
