import type { Changes } from '../../../config/validate';
import type { GivenFile } from '../../reading/given-file';
import { placeIn, Unreadable, type Format, type Intake } from '../../reading/intake';
import { quoted, type Place } from '../../source';
import { listOf, textOf } from '../../values';
import { readHttp } from '../nginx/http';
import { Expander } from '../nginx/includes';
import type { Directive } from '../nginx/syntax';
import { Work } from '../nginx/work';
import { DatabaseFault, withForeignDatabase, type ReadTable } from '../../../store/offline/foreign-database';
import { HOST_COLUMNS, isSet, jsonIn, serverBlockOf, withPort, type AccessList } from './hosts';

const SQLITE = Buffer.from('SQLite format 3\0');

const isLive = ({ values }: { values: { is_deleted?: string } }) => !isSet(values.is_deleted);
const isOff = ({ enabled }: { enabled?: string }) => enabled !== undefined && !isSet(enabled);

/** Of a list's users, only that there are some is read. */
async function accessListsIn(read: ReadTable): Promise<Map<string | undefined, AccessList>> {
  // One migration spelt it `satify_any`, and the next mended that.
  const rows = await read('access_list', ['id', 'is_deleted', 'satisfy_any', 'satify_any', 'pass_auth']);
  const lists = new Map<string | undefined, AccessList>();
  for (const { values } of rows.filter((row) => isLive(row) && !row.hasUnknownRule))
    lists.set(values.id, { rules: [], hasUsers: false, satisfiesAny: isSet(values.satisfy_any ?? values.satify_any) });
  for (const { values } of await read('access_list_auth', ['access_list_id'])) {
    const list = lists.get(values.access_list_id);
    if (list) list.hasUsers = true;
  }
  for (const { values } of await read('access_list_client', ['access_list_id', 'directive', 'address']))
    lists
      .get(values.access_list_id)
      ?.rules.push([values.directive === 'allow' ? 'allow' : 'deny', values.address?.trim() ?? '']);
  return lists;
}

async function readHosts(read: ReadTable, place: Place, intake: Intake): Promise<void> {
  const lists = await accessListsIn(read);
  // Keys and DNS credentials are in `meta`, which is never read.
  const certificates = await read('certificate', ['id', 'provider']);
  const uploaded = new Set(
    certificates.filter(({ values }) => values.provider !== 'letsencrypt').map(({ values }) => values.id),
  );
  const work = new Work();
  const expander = new Expander(intake, work);
  const extras = new Map<Directive[], { keys: Changes; doubt?: string }>();

  for (const table of ['proxy_host', 'redirection_host', 'dead_host'] as const)
    for (const { values: host, hasUnknownRule } of (await read(table, HOST_COLUMNS)).filter(isLive)) {
      const names = listOf(jsonIn(host.domain_names)).flatMap((name) => textOf(name) ?? []);
      if (!names[0]) {
        intake.leaveOut(`a row of ${table}`, 'it has no host name', place);
        continue;
      }
      const what = `site ${quoted(names[0])}`;
      let doubt = hasUnknownRule ? 'it has a setting that may limit access, and was not understood' : undefined;
      const block = expander.expand(
        serverBlockOf(table, host, names, { place, lists, doubt: (why) => (doubt ??= why) }),
      );
      extras.set(block, { keys: isOff(host) ? { enabled: false } : {}, doubt });
      if (uploaded.has(host.certificate_id))
        intake.leaveOut(
          `the uploaded certificate of ${what}`,
          'keys are not read, so Mullion gets one of its own',
          place,
        );
      if (isSet(host.block_exploits))
        intake.leaveOut(`Block Common Exploits of ${what}`, 'Mullion has no such filter', place);
    }

  // A name may also be in a host that is switched off.
  const blocks = [...extras].sort(([, a], [, b]) => Number('enabled' in a.keys) - Number('enabled' in b.keys));
  readHttp(
    blocks.map(([block]) => ({ name: 'server', args: [], place, block })),
    intake,
    work,
    (block) => extras.get(block),
  );
}

async function readStreams(read: ReadTable, place: Place, intake: Intake): Promise<void> {
  const rows = await read('stream', [
    ...['is_deleted', 'enabled', 'certificate_id', 'tcp_forwarding', 'udp_forwarding'],
    ...['incoming_port', 'forwarding_host', 'forward_ip', 'forwarding_port'],
  ] as const);
  for (const { values, hasUnknownRule } of rows.filter(isLive)) {
    const listen = `:${values.incoming_port}`;
    const backend = withPort(values.forwarding_host ?? values.forward_ip, values.forwarding_port);
    const what = /^:\d{1,5}$/.test(listen) ? `stream on ${listen}` : 'a stream';
    const skip = (why: string) => intake.leaveOut(what, why, place);
    if (isSet(values.udp_forwarding)) intake.leaveOut(`UDP of ${what}`, 'a stream here is TCP only', place);
    if (!isSet(values.tcp_forwarding)) continue;
    if (isOff(values)) skip('it is switched off');
    else if (isSet(values.certificate_id)) skip('a stream here has no TLS');
    else if (hasUnknownRule) skip('it has a setting that may limit access, and was not understood');
    else if (`${listen}${backend}`.includes('$')) skip('its address holds a variable');
    else intake.source.streams.push({ listen, backend });
  }
}

async function readDatabase(file: GivenFile, intake: Intake): Promise<void> {
  const place = placeIn(file);
  if (!Buffer.from(file.bytes).includes('proxy_host'))
    throw new Unreadable('this SQLite database has no table of proxy hosts', place);
  await withForeignDatabase(file.bytes, async (read) => {
    await readHosts(read, place, intake);
    await readStreams(read, place, intake);
  }).catch((error: unknown) => {
    throw error instanceof DatabaseFault ? new Unreadable(error.message, place) : error;
  });
}

export const nginxProxyManager: Format = {
  name: 'Nginx Proxy Manager',
  isBinary: true,
  matches: ({ bytes }) => SQLITE.equals(bytes.subarray(0, SQLITE.length)),
  async read(files, intake) {
    for (const file of files) await readDatabase(file, intake);
  },
};
