import { isRecord } from '@/lib/config/values/fields';
import { refuseField } from '@/lib/config/refusal';
import { addedListeners, serverFields } from '@/lib/config/settings/server';
import type { Call } from '../route-wrappers';

/** A port that is taken is refused at once, not found out after the save. Validation proper is the store's. */
export async function refuseTakenPorts({ body: { server: changes }, store, whyNotFree }: Call): Promise<void> {
  if (!isRecord(changes)) return;
  const held = addedListeners(store.snapshot.settings.server).map(({ address }) => address.port);
  const wanted = addedListeners({
    outside_listen: serverFields.outside_listen.safeParse(changes.outside_listen).data,
    streams: serverFields.streams.safeParse(changes.streams).data ?? [],
  });
  for (const { path, address } of wanted) {
    const reason = !held.includes(address.port) && (await whyNotFree(address));
    if (reason) throw refuseField('invalid', ['server', ...path].join('.'), `cannot be opened: ${reason}`);
  }
}
