// Dynamic updates: https://www.rfc-editor.org/rfc/rfc2136#section-2
import { randomInt } from 'node:crypto';
import { encode } from 'dns-packet';
import type { DnsProvider, TxtRecord } from '../provider';
import { exchange } from './exchange';
import type { TsigKey } from './tsig';
import { append, CLASSES, uint } from './wire';

const UPDATE = 5 << 11;
const TXT = 16;
const TTL = 60;
const [NOERROR, NXDOMAIN, NOTAUTH] = [0, 3, 9];

const COMPLAINTS: Record<number, string> = {
  1: 'could not read the request (FORMERR)',
  2: 'failed. See its log, and check that it can write to the folder of the zone (SERVFAIL)',
  4: 'takes no dynamic updates (NOTIMP)',
  5: 'does not let this key change that TXT record. Check the update policy, and that it is the primary (REFUSED)',
  9: 'is not in charge of the zone, or does not accept the key for it (NOTAUTH)',
  10: 'says that the name is outside the zone (NOTZONE)',
};

const messageAbout = (name: string, type: 'SOA' | 'CNAME', flags = 0) =>
  encode({ id: randomInt(0x10000), flags, questions: [{ name, type }] });

export function rfc2136(server: string, key: TsigKey): DnsProvider {
  /** Signed too, since a server with several views picks one by the key. */
  async function lookUp(name: string, type: 'SOA' | 'CNAME') {
    const { code, flag_aa, answers = [], authorities = [] } = await exchange(server, key, messageAbout(name, type));
    if (code === NOTAUTH) throw new Error(`For ${name}, the name server ${server} ${COMPLAINTS[code]}.`);
    if (!flag_aa || (code !== NOERROR && code !== NXDOMAIN)) {
      throw new Error(`The name server ${server} serves no zone for ${name}, or lets this machine ask nothing of it.`);
    }
    const records = [...answers, ...authorities];
    const [alias] = records.flatMap((record) => (record.type === 'CNAME' ? record.data : []));
    return { alias, zone: records.find((record) => record.type === 'SOA')?.name };
  }

  /** An answer brings the zone's SOA along, even for a name that does not exist. After a CNAME it is the target's. */
  async function zoneOf(name: string): Promise<string> {
    const labels = name.split('.');
    for (const start of labels.keys()) {
      const { alias, zone } = await lookUp(labels.slice(start).join('.'), 'SOA');
      if (zone && !alias) return zone;
    }
    throw new Error(`The name server ${server} has no SOA record for ${name}.`);
  }

  async function update({ name, value }: TxtRecord, action: { class: number; ttl: number }): Promise<void> {
    const zone = await zoneOf(name);
    const data = Buffer.concat([uint(1, Buffer.byteLength(value)), Buffer.from(value)]);
    const message = append(messageAbout(zone, 'SOA', UPDATE), 'update', { name, type: TXT, data, ...action });
    const { code } = await exchange(server, key, message);
    if (code === NOERROR) return;
    const complaint = COMPLAINTS[code] ?? `answered with the code ${code}`;
    throw new Error(`Could not change ${name} in the zone ${zone}: the name server ${server} ${complaint}.`);
  }

  return {
    aliasOf: async (name) => (await lookUp(name, 'CNAME')).alias,
    add: (record) => update(record, { class: CLASSES.IN, ttl: TTL }),
    remove: (record) => update(record, { class: CLASSES.NONE, ttl: 0 }),
  };
}
