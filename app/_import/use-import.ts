import { useMutation } from '@tanstack/react-query';
import { useSave } from '@/app/_client/queries';
import { request, type ApiError } from '@/app/_client/request';
import { countOf } from '@/app/_client/text';
import { toast } from '@/app/_ui/toast';
import { MAX_IMPORT_BYTES, MAX_IMPORT_MEGABYTES, type ImportPreview } from '@/lib/config/api/import';

async function previewOf(chosen: File) {
  if (chosen.size > MAX_IMPORT_BYTES) throw new Error(`${chosen.name} is larger than ${MAX_IMPORT_MEGABYTES} MB.`);
  // A copy, since a browser refuses to send a file that was edited after it was chosen.
  const file = new File([await chosen.arrayBuffer()], chosen.name);
  return { file, preview: await request<ImportPreview>('POST', 'import/preview', file) };
}

export type Import = ReturnType<typeof useImport>;

export function useImport(onDone?: () => void) {
  const save = useSave();
  const reading = useMutation({ mutationFn: previewOf });
  const applying = useMutation({
    mutationFn: ({ file, preview }: Awaited<ReturnType<typeof previewOf>>) =>
      save(request<ImportPreview>('POST', `import?fingerprint=${preview.fingerprint}`, file)),
    onSuccess({ steps }) {
      toast.success(`Imported, with ${countOf(steps.length, 'change')}`);
      reading.reset();
      onDone?.();
    },
    onError(error: ApiError, { file }) {
      if (error.status === 412) reading.mutate(file);
    },
  });
  return {
    chosen: reading.data,
    error: reading.error ?? applying.error,
    isReading: reading.isPending,
    isApplying: applying.isPending,
    choose(file: File) {
      applying.reset();
      reading.mutate(file);
    },
    apply: () => reading.data && applying.mutate(reading.data),
  };
}
