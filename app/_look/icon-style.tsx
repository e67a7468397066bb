import { Field } from '@/app/_ui/field';
import { Input, Select, Switch } from '@/app/_ui/input';
import type { Icon } from '@/lib/config';
import { isGlyphSet } from '@/lib/config/dashboard/icon-files';

const VARIANTS = { '': 'Usual', light: 'Light', dark: 'Dark', png: 'PNG', webp: 'WebP' };

/** The finer points of a chosen icon. Each is offered only where it has an effect. */
export function IconStyle({ icon, onChange }: { icon: Icon; onChange: (icon: Icon) => void }) {
  const bind = (key: 'variant' | 'color' | 'background') => ({
    value: icon[key] ?? '',
    onChange: ({ target }: { target: { value: string } }) => onChange({ ...icon, [key]: target.value || undefined }),
  });
  const variants = Object.entries({ [icon.variant ?? '']: icon.variant, ...VARIANTS });
  return (
    <>
      <div className="grid grid-cols-2 gap-4">
        {icon.type === 'dashboard' && (
          <Field label="Variant">
            {(control) => (
              <Select {...bind('variant')} {...control}>
                {variants.map(([value, label]) => (
                  <option key={value} value={value}>
                    {label}
                  </option>
                ))}
              </Select>
            )}
          </Field>
        )}
        {isGlyphSet(icon.type) && (
          <Field label="Ink">{(control) => <Input placeholder="Automatic" {...bind('color')} {...control} />}</Field>
        )}
        <Field label="Background">
          {(control) => <Input placeholder="Such as #1e293b" {...bind('background')} {...control} />}
        </Field>
      </div>
      <Field inline label="Invert" hint="For a dark logo on a dark theme.">
        {(control) => (
          <Switch
            checked={icon.invert ?? false}
            onChange={({ target }) => onChange({ ...icon, invert: target.checked || undefined })}
            {...control}
          />
        )}
      </Field>
    </>
  );
}
