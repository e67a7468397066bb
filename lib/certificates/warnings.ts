import type { Logger } from '../log';
import { ageOf, DAY_MS, endOf } from './lifetime';
import type { Slot } from './slot';

function warningFor({ problem, leaf }: Slot): string {
  const age = leaf && ageOf(leaf);
  if (!leaf || age === 'valid') return problem ?? '';
  const expiry = `It ${age === 'expired' ? 'expired' : 'expires'} at ${new Date(endOf(leaf)).toISOString()}.`;
  return problem ? `${problem} ${expiry}` : expiry;
}

/** Makes a function that logs what is wrong with a certificate: when that changes, and then daily. */
export function createWarner(log: Logger): (slot: Slot) => void {
  const said = new WeakMap<Slot, { warning: string; at: number }>();
  return (slot) => {
    const warning = warningFor(slot);
    const last = said.get(slot);
    if (last?.warning === warning && Date.now() - last.at < DAY_MS) return;
    said.set(slot, { warning, at: Date.now() });
    if (warning) log.warn(`Certificate for ${slot.name || 'the dashboard'}: ${warning}`);
  };
}
