'use client';

import type { ComponentProps, ReactNode } from 'react';
import { useController } from 'react-hook-form';
import { Field } from '../field';
import { Input, Select, Switch, Textarea } from '../input';

export interface BoundField {
  /** The value's key in the form, which is also its key in the REST body. */
  name: string;
  label: string;
  hint?: ReactNode;
}

export function useField<Value>(name: string) {
  const { field, fieldState } = useController<Record<string, unknown>>({ name });
  return {
    value: field.value as Value,
    setValue: (value: Value) => field.onChange(value),
    error: fieldState.error?.message,
  };
}

export function TextField({ name, label, hint, ...input }: BoundField & ComponentProps<'input'>) {
  const { value, setValue, error } = useField<string>(name);
  return (
    <Field label={label} hint={hint} error={error}>
      {(control) => (
        <Input name={name} value={value} onChange={(event) => setValue(event.target.value)} {...control} {...input} />
      )}
    </Field>
  );
}

export function TextareaField({ name, label, hint, ...area }: BoundField & ComponentProps<'textarea'>) {
  const { value, setValue, error } = useField<string>(name);
  return (
    <Field label={label} hint={hint} error={error}>
      {(control) => (
        <Textarea name={name} value={value} onChange={(event) => setValue(event.target.value)} {...control} {...area} />
      )}
    </Field>
  );
}

export function SelectField({ name, options, ...text }: BoundField & { options: { value: string; label: string }[] }) {
  const { value, setValue, error } = useField<string>(name);
  return (
    <Field {...text} error={error}>
      {(control) => (
        <Select name={name} value={value} onChange={(event) => setValue(event.target.value)} {...control}>
          {options.map((option) => (
            <option key={option.value} value={option.value}>
              {option.label}
            </option>
          ))}
        </Select>
      )}
    </Field>
  );
}

export function SwitchField({ name, ...text }: BoundField) {
  const { value, setValue, error } = useField<boolean>(name);
  return (
    <Field inline {...text} error={error}>
      {(control) => (
        <Switch name={name} checked={value} onChange={(event) => setValue(event.target.checked)} {...control} />
      )}
    </Field>
  );
}
