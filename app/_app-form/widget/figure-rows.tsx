import { useId } from 'react';
import { Rows } from '@/app/_ui/form/row-fields';
import { Input } from '@/app/_ui/input';
import { KNOWN_UNITS, MAX_FIGURES } from '@/lib/config/dashboard/widget-types';
import type { FigureRow } from './values';

export function FigureRows() {
  const units = useId();
  return (
    <>
      <Rows<FigureRow>
        name="widget.fields"
        label="Figures"
        noun="figure"
        blank={{ label: '', value: '' }}
        hint={`Up to ${MAX_FIGURES}. Test it and click on values, or write them in JMESPath.`}
      >
        {(row, setRow, { title, added }) => (
          <div className="grid flex-1 grid-cols-[3fr_5fr_2fr] gap-1.5">
            <Input
              aria-label={`Label of ${title}`}
              placeholder="Label"
              autoFocus={added}
              value={row.label}
              onChange={({ target }) => setRow({ ...row, label: target.value })}
            />
            <Input
              aria-label={`Value of ${title}`}
              placeholder="disks[0].free"
              autoCapitalize="none"
              className="font-mono text-xs"
              value={row.value}
              onChange={({ target }) => setRow({ ...row, value: target.value })}
            />
            <Input
              aria-label={`Unit of ${title}`}
              placeholder="Unit"
              autoCapitalize="none"
              list={units}
              value={row.unit ?? ''}
              onChange={({ target }) => setRow({ ...row, unit: target.value })}
            />
          </div>
        )}
      </Rows>
      <datalist id={units}>
        {KNOWN_UNITS.map((unit) => (
          <option key={unit} value={unit} />
        ))}
      </datalist>
    </>
  );
}
