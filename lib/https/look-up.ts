import { resolve4, resolve6 } from 'node:dns/promises';
import { setTimeout as sleep } from 'node:timers/promises';

const PATIENCE_MS = 5000;
const MOST_ADDRESSES = 8;
const NO_RECORD = ['ENOTFOUND', 'ENODATA'];

export interface Lookup {
  /** IPv4 first. */
  addresses: string[];
  /** Why there is none, unless DNS said that the name has no record. */
  failure?: string;
}

async function ask(question: Promise<string[]>): Promise<Lookup> {
  return Promise.race([
    question.then(
      (addresses) => ({ addresses }),
      ({ code = 'an error' }: NodeJS.ErrnoException) => ({
        addresses: [],
        failure: NO_RECORD.includes(code) ? undefined : code,
      }),
    ),
    sleep(PATIENCE_MS, { addresses: [], failure: 'no answer' }, { ref: false }),
  ]);
}

/** Asks DNS alone, since neither a CA nor another device reads this machine's hosts file. */
export async function lookUp(name: string): Promise<Lookup> {
  const [four, six] = await Promise.all([ask(resolve4(name)), ask(resolve6(name))]);
  const addresses = [...four.addresses, ...six.addresses].slice(0, MOST_ADDRESSES);
  return { addresses, failure: addresses.length > 0 ? undefined : (four.failure ?? six.failure) };
}
