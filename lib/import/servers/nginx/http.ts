// Turns the servers of an `http` block into sites.
import type { Changes } from '../../../config/validate';
import { hostName } from '../../../config/values/host-name';
import type { Intake } from '../../reading/intake';
import { quoted, type Place } from '../../source';
import { Scope, vet, type Context, type Definitions } from './scope';
import { bestFirst, isOnOneAddress, isOnWebPort, isSecure, serverOf, type Server } from './servers';
import { ONLY_UPGRADES, readSite } from './site';
import { named, type Directive } from './syntax';
import type { Work } from './work';

const MOST_ALIASES = 50;

export function definitionsIn(directives: Directive[]): Definitions {
  const by = (name: string, keyOf: (args: string[]) => string | undefined) =>
    new Map(named(directives, name).map((each) => [keyOf(each.args) ?? '', each]));
  return {
    upstreams: by('upstream', ([name]) => name?.toLowerCase()),
    maps: by('map', ([, variable]) => variable?.slice(1).toLowerCase()),
    zones: by('limit_req_zone', (args) => /(?:^| )zone=([^: ]+)/.exec(args.join(' '))?.[1]),
  };
}

interface Reading {
  site: Changes | string;
  doubts: Map<string, Place>;
  notes: Map<string, [what: string, why: string, place: Place]>;
}

/** Where the files name no host at all, the server for every name can be given one. */
function nameTheNameless(servers: Server[], intake: Intake): void {
  const nameless = servers.filter(
    ({ names, block }) =>
      names.length === 0 && !named(block, 'server_name').some(({ args }) => /[~$]|\.\*/.test(args.join())),
  );
  const [first] = nameless.length === servers.length ? nameless.toSorted(bestFirst) : [];
  const name = first && hostName.safeParse(intake.placeholders.valueOf('SERVER_NAME')).data;
  if (name) first.names.push(name);
  for (const server of nameless)
    if (server.names.length === 0)
      intake.leaveOut(
        'a server',
        server === first ? 'it has no host name; give one as SERVER_NAME' : 'it has no host name',
        server.place,
      );
}

/** `adjust` gives further keys for a server's sites, and a doubt of its own. */
export function readHttp(
  directives: Directive[],
  intake: Intake,
  work: Work,
  adjust?: (block: Directive[]) => { keys?: Changes; doubt?: string } | undefined,
): void {
  const definitions = definitionsIn(directives);
  const shared = directives.filter(({ name }) => !['server', 'upstream', 'map'].includes(name));
  const http = new Scope(shared);
  const servers = named(directives, 'server').map((each) => serverOf(each, intake));
  nameTheNameless(servers, intake);
  // In a container any port may stand for 443. Beside the usual ports, another is often kept from the outside.
  const usesWebPorts = servers.some(isOnWebPort);
  const hasLostName = servers.some((server) => server.hasLostName);

  function read(server: Server, name: string, rivals: Server[]): Reading {
    const [doubts, notes]: [Reading['doubts'], Reading['notes']] = [
      new Map<string, Place>(),
      new Map<string, [string, string, Place]>(),
    ];
    const isWildcard = name.startsWith('*');
    const context: Context = {
      ...definitions,
      name,
      host: isWildcard ? '${host}' : name,
      scheme: isSecure(server) ? 'https' : 'http',
      work,
      doubt: (why, place) => void (doubts.has(why) || doubts.set(why, place)),
      leaveOut: (what, why, place) => void notes.set(`${what} ${why} ${place.file} ${place.line}`, [what, why, place]),
    };
    const { keys, doubt } = adjust?.(server.block) ?? {};
    if (doubt) context.doubt(doubt, server.place);
    if (
      isOnOneAddress(server) ||
      rivals.some(
        (other) =>
          isSecure(other) === isSecure(server) && other.listens.some(({ address }) => address) && other !== server,
      )
    )
      context.doubt('it listens on one address only, and a site answers on all', server.place);
    if (usesWebPorts && !isOnWebPort(server))
      context.doubt("it listens on a port of its own, and a site answers on the gateway's", server.place);
    if (isWildcard && hasLostName)
      context.doubt('it might answer for a name that has a placeholder with no value', server.place);
    vet(shared, context);
    const site = readSite(server, http, context);
    return { site: typeof site === 'string' ? site : { ...site, ...keys }, doubts, notes };
  }

  const byName = new Map<string, Server[]>();
  for (const server of servers)
    for (const name of new Set(server.names)) {
      work.spend(byName.get(name)?.length ?? 0);
      byName.set(name, [...(byName.get(name) ?? []), server]);
    }

  const groups = new Map<string, Reading & { names: string[]; place: Place }>();
  const indexOf = new Map(servers.map((server, index) => [server, index]));
  for (const [name, rivals] of byName) {
    intake.noteHostName(name);
    const [first, ...others] = rivals.toSorted(bestFirst) as [Server, ...Server[]];
    let [server, reading] = [first, read(first, name, rivals)];
    const secure = reading.site === ONLY_UPGRADES && others.find(isSecure);
    if (secure) [server, reading] = [secure, read(secure, name, rivals)];
    for (const other of others)
      if (other !== server && isSecure(other) === isSecure(server))
        intake.leaveOut(`a further server for ${quoted(name)}`, 'a name has one site here', other.place);

    const key = JSON.stringify([indexOf.get(server), reading.site, [...reading.doubts.keys()]]);
    const group = groups.get(key);
    if (group && group.names.length <= MOST_ALIASES) group.names.push(name);
    else groups.set(group ? name : key, { ...reading, names: [name], place: server.place });
  }

  for (const { site, doubts, notes, names, place } of groups.values()) {
    const [domain = '', ...aliases] = names;
    if (typeof site === 'string') {
      for (const name of names) intake.leaveOut(`site ${quoted(name)}`, site, place);
      continue;
    }
    for (const [what, why, at] of notes.values()) intake.leaveOut(`${what} of site ${quoted(domain)}`, why, at);
    for (const [why, at] of doubts) intake.leaveOut(`a rule of site ${quoted(domain)}`, why, at);
    // Keys with no value would take the stored ones' place.
    const keys = JSON.parse(JSON.stringify({ aliases: aliases[0] && aliases, ...site })) as Changes;
    intake.addSite({ domain, ...keys }, place, [...doubts.keys()][0]);
  }
}
