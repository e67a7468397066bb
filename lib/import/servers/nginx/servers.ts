// Which server block answers for which name.
import { hostPattern } from '../../../config/values/host-name';
import type { Intake } from '../../reading/intake';
import { quoted, type Place } from '../../source';
import { patternsOf } from './patterns';
import { named, type Directive } from './syntax';
import { isDynamic } from './variables';

export interface Listen {
  /** Absent means every address. */
  address?: string;
  port: string;
  isSecure: boolean;
}

export interface Server {
  block: Directive[];
  place: Place;
  listens: Listen[];
  names: string[];
  /** It has a name that could not be worked out. */
  hasLostName: boolean;
}

export function listenOf([where = '', ...options]: string[]): Listen {
  const [, address, port = '80'] = /^(?:\d+|\$\{\w+\})$/.test(where)
    ? [where, undefined, where]
    : (/^(.*?)(?::(\d+|\$\{\w+\}))?$/s.exec(where) ?? []);
  const isEvery = ['*', '0.0.0.0', '[::]'].includes(address ?? '*');
  return {
    address: isEvery ? undefined : address,
    port,
    isSecure: port === '443' || options.includes('ssl') || options.includes('quic'),
  };
}

/** These stand for whatever reaches the machine, and a site of that name would take the dashboard's place. */
const isNoName = (name: string) =>
  /^(?:_|-|\*|!@#|default(?:_server)?|localhost|[\d.]*|\[?[\da-f]*:[\da-f:]*\]?|\$hostname)$/.test(name);

/** Undefined where it cannot be worked out. */
function namesFor(word: string, intake: Intake): string[] | undefined {
  if (isDynamic(word)) return undefined;
  if (word.startsWith('~')) {
    const patterns = patternsOf(word.slice(1));
    return patterns.every(({ rest, floats }) => rest === 'none' && !floats)
      ? patterns.map(({ text }) => text)
      : undefined;
  }
  if (word.startsWith('.')) return [word.slice(1), `*${word}`];
  if (!word.endsWith('.*')) return [word];
  const domain = intake.placeholders.valueOf('DOMAIN');
  return domain ? [word.slice(0, -1) + domain] : undefined;
}

export function serverOf({ block = [], place }: Directive, intake: Intake): Server {
  const isSecure = named(block, 'ssl')[0]?.args[0] === 'on';
  const listens = named(block, 'listen').map(({ args }) => listenOf(isSecure ? [...args, 'ssl'] : args));
  const server: Server = {
    block,
    place,
    listens: listens[0] ? listens : [listenOf(['80'])],
    names: [],
    hasLostName: false,
  };
  for (const { args, place } of named(block, 'server_name'))
    for (const word of args.flatMap((each) => each.split(/[\s,]+/)).filter((each) => !isNoName(each))) {
      const names = namesFor(word, intake);
      if (!names)
        intake.leaveOut(
          'a server_name',
          word.startsWith('~') ? 'it is a pattern' : 'a placeholder has no value',
          place,
        );
      server.hasLostName ||= !names && !word.startsWith('~');
      for (const given of names ?? []) {
        const name = hostPattern.safeParse(given).data;
        if (name) server.names.push(name);
        else intake.leaveOut(`site ${quoted(given)}`, 'it is no host name', place);
      }
    }
  return server;
}

export const isSecure = ({ listens }: Server): boolean => listens.some((listen) => listen.isSecure);

export const isOnWebPort = ({ listens }: Server): boolean =>
  listens.some(({ port }) => port === '80' || port === '443');

/** Goes by the listeners that the site stands for. */
export const isOnOneAddress = (server: Server): boolean =>
  server.listens.every((listen) => listen.address !== undefined || listen.isSecure !== isSecure(server));

/** Of those that are equal, nginx takes the first. */
export const bestFirst = (a: Server, b: Server): number =>
  Number(isOnWebPort(b)) - Number(isOnWebPort(a)) || Number(isSecure(b)) - Number(isSecure(a));
