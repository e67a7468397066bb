import { MAX_IMPORT_MEGABYTES } from '@/lib/config/api/import';
import { keepsAnAdmin } from '../lockout-guard';
import { readBytes } from '../read-body';
import type { KnownCall } from '../route-wrappers';

/** Plans the import of the file that is the request's body. */
export async function planFor(call: KnownCall) {
  const bytes = await readBytes(call.request, MAX_IMPORT_MEGABYTES);
  const { planImport } = await call.importing();
  const before = call.store.snapshot;
  const plan = planImport(bytes, before, {
    keepsAnAdmin: (next) => keepsAnAdmin(call, next, before),
    isOnPlainHttp: call.request.headers.get('origin')?.startsWith('http:'),
  });
  return { ...plan, before };
}
