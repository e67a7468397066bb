import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import { useSave } from '@/app/_client/queries';
import { request, type ApiError } from '@/app/_client/request';
import { countOf } from '@/app/_client/text';
import { toast } from '@/app/_ui/toast';
import { MAX_IMPORT_BYTES, MAX_IMPORT_MEGABYTES, type ImportPreview } from '@/lib/config/api/import';

interface Given {
  files: File[];
  /** For placeholders, by their names. */
  values: Record<string, string>;
}

function formOf({ files, values }: Given): FormData {
  const form = new FormData();
  for (const file of files) form.append('file', file);
  for (const [name, value] of Object.entries(values)) if (value) form.append('set', `${name}=${value}`);
  return form;
}

async function previewOf({ files: chosen, values }: Given) {
  if (chosen.reduce((sum, { size }) => sum + size, 0) > MAX_IMPORT_BYTES)
    throw new Error(
      `${chosen.length > 1 ? 'Together the files are' : 'The file is'} larger than ${MAX_IMPORT_MEGABYTES} MB.`,
    );
  // Copies, since a browser refuses to send a file that was edited after it was chosen.
  const files = await Promise.all(chosen.map(async (file) => new File([await file.arrayBuffer()], file.name)));
  return { files, values, preview: await request<ImportPreview>('POST', 'import/preview', formOf({ files, values })) };
}

type Chosen = Awaited<ReturnType<typeof previewOf>>;

export type Import = ReturnType<typeof useImport>;

export function useImport(onDone?: () => void) {
  const save = useSave();
  const [chosen, setChosen] = useState<Chosen>();
  const [values, setValues] = useState<Given['values']>({});
  const reading = useMutation({ mutationFn: previewOf });
  const read = (given: Given) => reading.mutate(given, { onSuccess: setChosen });
  const applying = useMutation({
    mutationFn: (given: Chosen) =>
      save(request<ImportPreview>('POST', `import?fingerprint=${given.preview.fingerprint}`, formOf(given))),
    onSuccess({ steps }) {
      toast.success(`Imported, with ${countOf(steps.length, 'change')}`);
      setChosen(undefined);
      onDone?.();
    },
    onError: (error: ApiError, given) => error.status === 412 && read(given),
  });
  return {
    chosen,
    values,
    /** The preview is of the values as they are typed. */
    isCurrent: chosen?.values === values,
    error: reading.error ?? applying.error,
    isReading: reading.isPending,
    isApplying: applying.isPending,
    choose(files: File[]) {
      const none = {};
      applying.reset();
      setChosen(undefined);
      setValues(none);
      read({ files, values: none });
    },
    setValue: (name: string, value: string) => setValues({ ...values, [name]: value }),
    previewAgain: () => chosen && read({ files: chosen.files, values }),
    apply: () => chosen && applying.mutate(chosen),
  };
}
