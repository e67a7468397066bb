import { Check } from 'lucide-react';
import { useMemo, useState } from 'react';
import { useField } from '@/app/_ui/form/fields';
import { Input } from '@/app/_ui/input';
import { MAX_FIGURES } from '@/lib/config/dashboard/widget-types';
import { choicesIn, type Choice } from './choices';
import type { FigureRow } from './values';

const MOST_LISTED = 200;
const FEW = 12;

export function ValuePicker({ sample }: { sample: unknown }) {
  const { value: rows, setValue } = useField<FigureRow[]>('widget.fields');
  const [typed, setTyped] = useState('');
  const choices = useMemo(() => choicesIn(sample), [sample]);
  const found = choices.filter(({ expression, shown }) =>
    `${expression} ${shown}`.toLowerCase().includes(typed.toLowerCase()),
  );
  const isPicked = ({ expression }: Choice) => rows.some(({ value }) => value === expression);

  function toggle(choice: Choice): void {
    const { label, expression } = choice;
    setValue(
      isPicked(choice) ? rows.filter(({ value }) => value !== expression) : [...rows, { label, value: expression }],
    );
  }

  return (
    <div role="group" aria-label="Values in the answer" className="grid grid-cols-1 gap-1.5">
      <p className="font-medium">Click on what to show</p>
      {choices.length > FEW && (
        <Input
          type="search"
          aria-label="Filter values"
          placeholder="Filter values"
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
          onKeyDown={(event) => event.key === 'Enter' && event.preventDefault()}
        />
      )}
      <div className="rounded-control max-h-56 overflow-y-auto border p-1">
        {found.slice(0, MOST_LISTED).map((choice) => (
          <button
            key={choice.expression}
            type="button"
            aria-pressed={isPicked(choice)}
            disabled={!isPicked(choice) && rows.length >= MAX_FIGURES}
            onClick={() => toggle(choice)}
            className="rounded-control enabled:hover:bg-hover flex h-7 w-full items-center gap-2 px-2 text-left font-mono text-xs -outline-offset-2 disabled:opacity-60 pointer-coarse:h-10"
          >
            <Check className={isPicked(choice) ? 'text-accent' : 'invisible'} />
            <span className="truncate">{choice.expression}</span>{' '}
            <span className="text-muted ml-auto max-w-1/2 shrink-0 truncate">{choice.shown}</span>
          </button>
        ))}
        {found.length === 0 && <p className="text-muted px-2 py-1 text-xs">There is no such value in the answer.</p>}
      </div>
    </div>
  );
}
