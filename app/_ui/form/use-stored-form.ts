import { useEffect, useRef } from 'react';
import { useForm, type DefaultValues, type FieldValues } from 'react-hook-form';

const isSame = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b);

/** A form over stored values. It follows them as they change, but not from the first edit until that is saved. */
export function useStoredForm<Values extends FieldValues>(stored: Values) {
  const form = useForm<Values>({ defaultValues: stored as DefaultValues<Values> });
  const { isDirty, isSubmitting, isSubmitSuccessful, defaultValues } = form.formState;
  const isBehind = !isSame(stored, defaultValues);

  const sent = useRef<Values>(null);
  useEffect(() => {
    if (isSubmitting) sent.current = structuredClone(form.getValues());
  }, [form, isSubmitting]);

  useEffect(() => {
    if (isSubmitting) return;
    const saved = isSubmitSuccessful && sent.current;
    // What was typed during the save is an edit of what was saved.
    if (saved && !isSame(form.getValues(), saved)) form.reset(saved, { keepValues: true });
    else if (isSubmitSuccessful || (isBehind && !isDirty)) form.reset(stored);
  }, [form, stored, isBehind, isDirty, isSubmitting, isSubmitSuccessful]);
  return form;
}
