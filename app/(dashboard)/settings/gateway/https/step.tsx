import type { ReactNode } from 'react';
import type { FieldValues, UseFormReturn } from 'react-hook-form';
import { DialogBody, DialogFooter } from '@/app/_ui/dialog';
import { Form, FormError } from '@/app/_ui/form/form';

interface StepProps<Values extends FieldValues> {
  title: string;
  form: UseFormReturn<Values>;
  onSubmit: (values: Values) => Promise<unknown>;
  buttons: ReactNode;
  children: ReactNode;
}

export function Step<Values extends FieldValues>({ title, form, onSubmit, buttons, children }: StepProps<Values>) {
  return (
    <Form form={form} onSubmit={onSubmit} className="flex min-h-0 flex-col">
      <DialogBody>
        {/* The button that led here is gone, so focus starts again at the top. */}
        <h3 ref={startAt} tabIndex={-1} className="text-muted font-medium outline-none">
          {title}
        </h3>
        {children}
        <FormError />
      </DialogBody>
      <DialogFooter>{buttons}</DialogFooter>
    </Form>
  );
}

function startAt(heading: HTMLElement | null): void {
  (heading?.closest('form')?.querySelector<HTMLElement>('[name=domain]') ?? heading)?.focus();
}
