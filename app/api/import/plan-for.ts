import { MAX_IMPORT_MEGABYTES, valuesFrom } from '@/lib/config/api/import';
import { Refusal } from '@/lib/config/refusal';
import { named } from '../_contract/entry';
import { keepsAnAdmin } from '../lockout-guard';
import type { KnownCall } from '../route-wrappers';

export const IMPORT = { tag: 'Settings', fileMegabytes: MAX_IMPORT_MEGABYTES, answer: named('ImportPreview') };

type Upload = KnownCall & { file: Buffer };

/** The body is one file, or a form with any number of `file` and `set`. */
async function givenIn({ request: { headers }, file }: Upload) {
  if (!headers.get('content-type')?.startsWith('multipart/form-data'))
    return { files: [{ name: '', bytes: file }], values: new Map() };
  const form = await new Response(new Uint8Array(file), { headers }).formData().catch(() => {
    throw new Refusal('invalid', 'The request body is not a valid form.');
  });
  const parts = form.getAll('file').map((part) => (typeof part === 'string' ? new File([part], '') : part));
  const files = await Promise.all(
    parts.map(async (part) => ({ name: part.name, bytes: new Uint8Array(await part.arrayBuffer()) })),
  );
  return { files, values: valuesFrom(form.getAll('set')) };
}

export async function planFor(call: Upload) {
  const { planImport, readInThread } = await call.importing();
  const source = await readInThread(await givenIn(call));
  const before = call.store.snapshot;
  const plan = await planImport(source, before, {
    keepsAnAdmin: (next) => keepsAnAdmin(call, next, before),
    isOnPlainHttp: call.request.headers.get('origin')?.startsWith('http:'),
  });
  return { ...plan, before };
}
