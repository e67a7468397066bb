import { MAX_IMPORT_MEGABYTES } from '@/lib/config/api/import';
import { named } from '../_contract/entry';
import { keepsAnAdmin } from '../lockout-guard';
import type { KnownCall } from '../route-wrappers';

export const IMPORT = { tag: 'Settings', fileMegabytes: MAX_IMPORT_MEGABYTES, answer: named('ImportPreview') };

export async function planFor(call: KnownCall & { file: Buffer }) {
  const { planImport } = await call.importing();
  const before = call.store.snapshot;
  const plan = planImport(call.file, before, {
    keepsAnAdmin: (next) => keepsAnAdmin(call, next, before),
    isOnPlainHttp: call.request.headers.get('origin')?.startsWith('http:'),
  });
  return { ...plan, before };
}
