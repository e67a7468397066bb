import { Button } from '@/app/_ui/button';
import { Field } from '@/app/_ui/field';
import { Input } from '@/app/_ui/input';
import { Card, Section } from '@/app/_ui/page-parts';
import type { Placeholder } from '@/lib/config/api/import';
import type { Import } from './use-import';

function hintFor({ state, default: fallback }: Placeholder): string | undefined {
  if (state === 'missing') return 'What needs it is left out until it has a value.';
  return state === 'default' && !fallback ? 'Blank means the default in the file.' : undefined;
}

export function PlaceholderForm({ state }: { state: Import }) {
  const { chosen, values, isCurrent, isReading, setValue, previewAgain } = state;
  const placeholders = chosen?.preview.placeholders ?? [];
  if (placeholders.length === 0) return null;
  return (
    <Section title={`Placeholders (${placeholders.length})`}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          previewAgain();
        }}
      >
        <Card>
          {placeholders.map((placeholder) => (
            <Field key={placeholder.name} label={placeholder.name} hint={hintFor(placeholder)}>
              {(control) => (
                <Input
                  type={placeholder.secret ? 'password' : 'text'}
                  autoComplete={placeholder.secret ? 'new-password' : 'off'}
                  autoCapitalize="none"
                  maxLength={4096}
                  placeholder={placeholder.default}
                  value={Object.hasOwn(values, placeholder.name) ? values[placeholder.name] : ''}
                  onChange={({ target }) => setValue(placeholder.name, target.value)}
                  {...control}
                />
              )}
            </Field>
          ))}
          <Button type="submit" variant={isCurrent ? 'secondary' : 'primary'} busy={isReading} className="w-fit">
            Preview with these values
          </Button>
        </Card>
      </form>
    </Section>
  );
}
