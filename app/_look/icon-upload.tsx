import { useMutation, useQueryClient } from '@tanstack/react-query';
import { request, type ApiError } from '@/app/_client/request';
import { Field } from '@/app/_ui/field';
import type { Icon } from '@/lib/config';
import { MAX_ICON_BYTES, MAX_ICON_KILOBYTES } from '@/lib/config/dashboard/icon-files';

async function upload(file: File): Promise<Icon> {
  if (file.size > MAX_ICON_BYTES) throw new Error(`${file.name} is larger than ${MAX_ICON_KILOBYTES} KB.`);
  if (file.size === 0) throw new Error(`${file.name} is empty.`);
  const data = btoa(Array.from(new Uint8Array(await file.arrayBuffer()), (byte) => String.fromCharCode(byte)).join(''));
  return request<Icon>('POST', 'icons', { name: file.name, data }).catch((error: ApiError) => {
    throw error.fields.data ? new Error(`${file.name} ${error.fields.data}.`) : error;
  });
}

export function IconUpload({ onUploaded }: { onUploaded: (icon: Icon) => void }) {
  const client = useQueryClient();
  const { mutate, error, isPending } = useMutation({
    mutationFn: upload,
    onSuccess(icon) {
      onUploaded(icon);
      return client.invalidateQueries({ queryKey: ['icons', 'custom'] });
    },
  });
  const hint = isPending ? 'Uploading…' : `PNG, SVG or another image, of up to ${MAX_ICON_KILOBYTES} KB.`;
  return (
    <Field label="Upload an image" hint={hint} error={error?.message}>
      {(control) => (
        <input
          type="file"
          accept="image/*"
          onChange={({ target }) => target.files?.[0] && mutate(target.files[0])}
          className="text-muted file:rounded-control file:border-line-strong file:bg-raised file:text-ink w-full file:mr-3 file:h-9 file:cursor-pointer file:border file:px-3.5 file:font-medium"
          {...control}
        />
      )}
    </Field>
  );
}
