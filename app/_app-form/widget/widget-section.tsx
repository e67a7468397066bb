import { useFormContext } from 'react-hook-form';
import { Button } from '@/app/_ui/button';
import { Disclosure } from '@/app/_ui/disclosure';
import { Field } from '@/app/_ui/field';
import { TextField, useField } from '@/app/_ui/form/fields';
import { KeyValueField } from '@/app/_ui/form/row-fields';
import { Select } from '@/app/_ui/input';
import { findInCatalogue } from '@/lib/catalogue';
import { SERVICES, widgetTypeOf } from '@/lib/catalogue/widgets';
import type { ServiceType } from '@/lib/config/dashboard/widget-types';
import { useAppValue } from '../use-app-value';
import type { AppValues } from '../values';
import { FigureRows } from './figure-rows';
import { WidgetTrial } from './trial';
import { TYPE_NAMES, widgetValuesOf, type WidgetValues } from './values';

const LABELS = { key: 'Key', username: 'User name', password: 'Password', path: 'Path' };
const PLAIN = { autoCapitalize: 'none', autoComplete: 'off', spellCheck: false };

function ServiceFields({ type }: { type: ServiceType }) {
  const { needs, isOptional, also, hint } = SERVICES[type];
  return (
    <>
      {needs.map((secret, index) => (
        <TextField
          key={secret}
          name={`widget.${secret}`}
          label={LABELS[secret]}
          placeholder={isOptional ? 'If it asks for one' : undefined}
          hint={index === needs.length - 1 && hint}
          {...PLAIN}
        />
      ))}
      {also && <TextField name={`widget.${also.key}`} label={LABELS[also.key]} placeholder={also.when} {...PLAIN} />}
    </>
  );
}

function OwnFields() {
  return (
    <>
      <TextField name="widget.path" label="Path" placeholder="/api/state" hint="On the app’s own server." {...PLAIN} />
      <KeyValueField name="widget.headers" label="Headers to send" noun="widget header" />
    </>
  );
}

/** `slug` is that of the stored app, whose secrets the masks stand for. */
export function WidgetSection({ slug, startsOpen }: { slug?: string; startsOpen?: boolean }) {
  const { setValue } = useFormContext<AppValues>();
  const { value: type, error } = useField<WidgetValues['type']>('widget.type');
  const known = widgetTypeOf(findInCatalogue({ title: useAppValue('name'), name: slug })?.name);
  // One service's key is of no use to another.
  const choose = (type: WidgetValues['type']) =>
    setValue('widget', { ...widgetValuesOf(), type }, { shouldDirty: true });
  const chosen = type && (type === 'json' ? 'Values from JSON' : SERVICES[type].name);

  return (
    <Disclosure
      title="Widget"
      summary={chosen || (known ? `Ready for ${SERVICES[known].name}` : 'Live figures on its tile')}
      startsOpen={startsOpen}
    >
      {!type && known && (
        <Button variant="primary" className="w-fit" onClick={() => choose(known)}>
          Show {SERVICES[known].name}’s figures
        </Button>
      )}
      <Field label="Kind of widget" error={error}>
        {(control) => (
          <Select
            name="widget.type"
            value={type}
            onChange={({ target }) => choose(target.value as typeof type)}
            {...control}
          >
            {[{ value: '', label: 'None' }, { value: 'json', label: 'Values from any JSON' }, ...TYPE_NAMES].map(
              ({ value, label }) => (
                <option key={value} value={value}>
                  {label}
                </option>
              ),
            )}
          </Select>
        )}
      </Field>
      {type && (
        <>
          {type === 'json' ? <OwnFields /> : <ServiceFields type={type} />}
          <WidgetTrial key={type} slug={slug} />
          {type === 'json' && <FigureRows />}
          <TextField
            name="widget.interval"
            label="Read every"
            placeholder="As suits the app"
            hint="At least 2s, and only while someone looks."
          />
        </>
      )}
    </Disclosure>
  );
}
