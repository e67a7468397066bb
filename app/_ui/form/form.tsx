'use client';

import { QueryClientContext } from '@tanstack/react-query';
import { useContext, useEffect, useRef, type ReactNode, type SubmitEvent } from 'react';
import {
  FormProvider,
  useFormContext,
  useFormState,
  type FieldValues,
  type Path,
  type UseFormReturn,
} from 'react-hook-form';
import { basisIn, submitOn, type Basis } from '@/app/_client/basis';
import { ApiError } from '@/app/_client/request';
import { Button } from '../button';
import { Notice } from '../notice';

/**
 * Puts each of the server's complaints under the innermost field on screen that holds it, so `proxy_paths.0` goes to
 * `proxy_paths`. The rest go to `FormError`.
 */
function showRefusal<Values extends FieldValues>(form: UseFormReturn<Values>, names: string[], error: unknown): void {
  const complaints = Object.entries(error instanceof ApiError ? error.fields : {});
  const unplaced = complaints.length ? [] : [error instanceof Error ? error.message : String(error)];
  for (const [path, complaint] of complaints) {
    const name = names.findLast((candidate) => `${path}.`.startsWith(`${candidate}.`));
    if (name) form.setError(name as Path<Values>, { message: sentenceOf(path.slice(name.length + 1), complaint) });
    else unplaced.push(`${path} ${complaint}.`);
  }
  const type = error instanceof ApiError && error.status === 412 ? 'stale' : 'refused';
  if (unplaced.length) form.setError('root.server', { type, message: unplaced.join(' ') });
}

/** The server words a complaint to follow its subject, as in "is required". */
function sentenceOf(part: string, complaint: string): string {
  if (!/^\p{Ll}/u.test(complaint)) return complaint;
  if (part === '') return `This ${complaint}.`;
  const [, row, key] = /^(\d+)(?:\.([a-z_]+).*)?$/.exec(part) ?? [];
  const subject = row ? `Row ${Number(row) + 1}${key ? `: ${key.replaceAll('_', ' ')}` : ''}` : part;
  return `${subject} ${complaint}.`;
}

function namesIn(form: HTMLFormElement | null): string[] {
  return [...(form?.elements ?? [])].flatMap((control) => control.getAttribute('name') ?? []);
}

function revealFirstError(form: HTMLFormElement | null): void {
  for (const section of form?.querySelectorAll('details:has([role=alert])') ?? []) section.setAttribute('open', '');
  form?.querySelector<HTMLElement>('[aria-invalid=true]')?.focus();
  form?.querySelector('[role=alert]')?.scrollIntoView({ block: 'nearest' });
}

interface FormProps<Values extends FieldValues> {
  form: UseFormReturn<Values>;
  onSubmit: (values: Values) => Promise<unknown>;
  className?: string;
  children: ReactNode;
}

/**
 * A form that the server validates, so that its rules are written once and no schema ships to the browser.
 * Its updates are refused if what they would overwrite has changed since it was filled in.
 */
export function Form<Values extends FieldValues>({ form, onSubmit, className, children }: FormProps<Values>) {
  const element = useRef<HTMLFormElement>(null);
  const { submitCount, defaultValues } = useFormState({ control: form.control });
  useEffect(() => revealFirstError(element.current), [submitCount]);

  // The sign-in pages have no cache.
  const client = useContext(QueryClientContext);
  const basis = useRef<Basis>(new Map());
  useEffect(() => void (basis.current = basisIn(client)), [client, defaultValues]);

  function submit(event: SubmitEvent<HTMLFormElement>) {
    const names = namesIn(event.currentTarget);
    const send = (values: Values) =>
      submitOn(basis.current, () => onSubmit(values)).then(
        () => void (basis.current = basisIn(client)),
        (error: unknown) => showRefusal(form, names, error),
      );
    form.clearErrors();
    void form.handleSubmit(send)(event);
  }

  return (
    <FormProvider {...form}>
      <form ref={element} method="post" noValidate className={className} onSubmit={submit}>
        {children}
      </form>
    </FormProvider>
  );
}

function LoadNewer() {
  const client = useContext(QueryClientContext);
  const form = useFormContext();
  async function load() {
    await client?.invalidateQueries();
    // With no edits left to protect, the form follows the stored values again.
    form.reset(form.getValues());
  }
  return (
    <button type="button" className="font-medium underline" onClick={() => void load()}>
      Discard my edits and load the newer version
    </button>
  );
}

export function FormError() {
  const { type, message } = useFormState().errors.root?.server ?? {};
  if (!message) return null;
  return (
    <Notice tone="danger">
      {message} {type === 'stale' && <LoadNewer />}
    </Notice>
  );
}

export function SubmitButton({ children }: { children: ReactNode }) {
  return (
    <Button type="submit" variant="primary" busy={useFormState().isSubmitting}>
      {children}
    </Button>
  );
}

/** Ends a form that is on a page, rather than in a dialog. */
export function FormFooter({ action }: { action: string }) {
  return (
    <>
      <FormError />
      <div className="flex justify-end">
        <SubmitButton>{action}</SubmitButton>
      </div>
    </>
  );
}
