// https://desec.readthedocs.io/en/latest/dns/rrsets.html
import { setTimeout as sleep } from 'node:timers/promises';
import * as z from 'zod';
import { oneAtATime } from '../../../basics/one-at-a-time';
import { parseRetryAfter, Throttled } from '../schedule';
import { callHost } from './call-host';
import type { DnsProvider, TxtRecord } from './provider';

const API = 'https://desec.io/api/v1';
/** Enough for the limits by the second. A wait as short as this is sat out even at a stop. */
const SHORT_WAIT = 2000;
/** Enough for the limits by the minute. */
const LONG_WAIT = 65_000;
const MAX_TRIES = 5;
const MAX_COMPLAINT = 300;

const domainsSchema = z.array(z.object({ name: z.string(), minimum_ttl: z.int() }));
const recordSetSchema = z.object({ ttl: z.int(), records: z.array(z.string()) });

/** The limits are for the whole account, so names that were throttled together would also retry together. */
const inTurn = oneAtATime();

function read<Value>(text: string, schema: z.ZodType<Value>): Value {
  try {
    return schema.parse(JSON.parse(text));
  } catch {
    throw new Error('deSEC sent a reply that could not be read.');
  }
}

function complaintAbout(status: number, text: string): string {
  if (status === 401) return 'deSEC does not accept the token.';
  const detail = /^[[{]/.test(text) ? `: ${text.slice(0, MAX_COMPLAINT)}` : '.';
  return `deSEC answered with status ${status}${detail}`;
}

export function desec(token: string, api = API): DnsProvider {
  /** Reads, or with a body writes. Undefined for a read of what is not there. */
  async function call(path: string, signal?: AbortSignal, body?: object): Promise<string | undefined> {
    for (let tries = 1; ; tries++) {
      const { status, headers, text } = await callHost('deSEC', api + path, {
        method: body ? 'PUT' : 'GET',
        headers: { authorization: `Token ${token}`, 'content-type': 'application/json' },
        body: JSON.stringify(body),
      });
      if (status < 300) return text;
      if (status === 404 && !body) return;
      if (status !== 429) throw new Error(complaintAbout(status, text));
      const retryAt = parseRetryAfter(headers.get('retry-after')) ?? Date.now() + SHORT_WAIT;
      const wait = Math.max(retryAt - Date.now(), 0);
      if (tries === MAX_TRIES || wait > (signal ? LONG_WAIT : SHORT_WAIT)) {
        throw new Throttled(`deSEC takes no more requests for ${Math.ceil(wait / 1000)} seconds.`, retryAt);
      }
      await sleep(wait, undefined, wait > SHORT_WAIT ? { signal } : {});
    }
  }

  /** Tells whether the account has a domain for the name. A name's values can be written only all together. */
  async function set({ name, value }: TxtRecord, isWanted: boolean, signal?: AbortSignal): Promise<boolean> {
    const owners = await call(`/domains/?owns_qname=${encodeURIComponent(name)}`, signal);
    const [domain] = read(owners ?? '', domainsSchema);
    if (!domain) return false;
    const path = `/domains/${encodeURIComponent(domain.name)}/rrsets/`;
    const subname = name.slice(0, -domain.name.length - 1);
    const found = await call(`${path}${encodeURIComponent(subname) || '@'}/TXT/`, signal);
    const { ttl, records } = found ? read(found, recordSetSchema) : { ttl: 0, records: [] as string[] };
    const quoted = `"${value}"`;
    if (records.includes(quoted) === isWanted) return true;
    const next = isWanted ? [...records, quoted] : records.filter((record) => record !== quoted);
    await call(path, signal, [{ subname, type: 'TXT', ttl: Math.max(ttl, domain.minimum_ttl), records: next }]);
    return true;
  }

  return {
    add: (record, signal) =>
      inTurn(async () => {
        signal?.throwIfAborted();
        if (!(await set(record, true, signal))) throw new Error(`The deSEC account has no domain for ${record.name}.`);
      }),
    remove: (record, signal) => inTurn(async () => void (await set(record, false, signal))),
  };
}
