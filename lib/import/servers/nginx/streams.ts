import type { Changes } from '../../../config/validate';
import type { Intake } from '../../reading/intake';
import { clientsAmong, rangesOf } from '../clients';
import { serversOf } from './answer';
import { isReadable, networksIn, verdictOf } from './guard';
import { definitionsIn } from './http';
import { Scope } from './scope';
import { listenOf } from './servers';
import { named, nameOf, type Directive } from './syntax';
import { isDynamic } from './variables';

const MOST_RULES = 100;

const UNDERSTOOD =
  /^(?:listen|allow|deny|upstream|map|server|proxy_(?:pass|buffer_size|responses|socket_keepalive|half_close|next_\w+)|\w+_(?:timeout|log)|log_format|resolver|tcp_nodelay|ssl_\w+|limit_conn_zone)$/;

/** Gives the stream, or why there is none. A stream cannot arrive disabled. */
function streamOf(listen: string[], scope: Scope, all: Directive[], hosts: string[]): Changes | string {
  const { address, port } = listenOf(listen);
  const option = listen.find((word) => ['udp', 'ssl', 'proxy_protocol'].includes(word));
  if (option) return option === 'udp' ? 'a stream here is TCP only' : `a stream here has no ${option}`;
  const lost = all.find(({ name, args }) => !UNDERSTOOD.test(name) && args.join() !== 'off');
  if (lost) return `${nameOf(lost)} has no equal here`;
  const [backend, second] = hosts;
  if (!backend || second || isDynamic(`${address}${port}`) || backend.includes('$'))
    return 'a stream here has one fixed port and one fixed backend';
  const rules = scope.all('allow');
  if (rules.length > MOST_RULES || !rules.every(isReadable))
    return `its address rules are not a list of at most ${MOST_RULES} networks`;
  const everyone = clientsAmong(networksIn(rules));
  const admitted = everyone.filter(
    ({ networks }) => verdictOf({ rules }, (some) => some.some((each) => networks.has(each))) === 'passes',
  );
  if (admitted.length === 0) return 'its address rules let nobody in';
  return {
    listen: `${address ?? ''}:${port}`,
    backend,
    allowed_ips: admitted.length < everyone.length ? rangesOf(admitted) : [],
  };
}

export function readStreams(directives: Directive[], intake: Intake): void {
  const shared = directives.filter(({ name }) => name !== 'server');
  const [outer, definitions] = [new Scope(shared), definitionsIn(shared)];
  const kinds = [...new Map(shared.map((each) => [`${each.name} ${each.args.join() === 'off'}`, each])).values()].slice(
    0,
    100,
  );
  for (const { block = [], place } of named(directives, 'server').slice(0, 200)) {
    const scope = new Scope(block, outer);
    const { hosts } = serversOf(scope.word('proxy_pass') ?? '', definitions);
    const streams = named(block, 'listen')
      .slice(0, 10)
      .map(({ args }) => streamOf(args, scope, [...kinds, ...block], hosts));
    for (const stream of new Map(streams.map((each) => [JSON.stringify(each), each])).values())
      if (typeof stream === 'string') intake.leaveOut('a stream', stream, place);
      else intake.source.streams.push(stream);
  }
}
