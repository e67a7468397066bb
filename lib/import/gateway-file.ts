// The sites of the Caddyfile that a config file names as `server.gateway`.
import { createHash } from 'node:crypto';
import type { Settings, Site } from '../config';
import type { LeftOut } from '../config/api/import';
import { namesOf } from '../config/entities/site';
import type { ConfigFile } from '../config/file/read';
import { Refusal } from '../config/refusal';
import { hostPattern } from '../config/values/host-name';
import type { CaddyfileSites } from '../store/config-file/caddyfile';
import type { Notes } from './plan/draft';
import { asksCrowdSec, planSitesAmong } from './plan/sites';
import { readFiles } from './reading';
import { filesFromDisk } from './reading/from-disk';
import { caddyfile } from './servers/caddy';
import { quoted, type Source } from './source';
import { recordOf } from './values';

const MOST_WARNINGS = 200;

/** As for Caddy, placeholders come from the environment, and one that is not set there is empty. */
async function sourceAt(path: string): Promise<Source> {
  const files = await filesFromDisk([path], { isOwn: true });
  const values = new Map(Object.entries(process.env).map(([name, value = '']) => [name, value]));
  const source = await readFiles({ files, values, unset: '' });
  if (source.formats.join() !== caddyfile.name) throw new Refusal('invalid', 'It is no Caddyfile.');
  const fault = source.fault ?? (source.sites.length === 0 ? source.leftOut[0] : undefined);
  if (fault) throw new Refusal('invalid', `${placeOf(fault, path)}: ${fault.what}: ${fault.why}.`);
  if (
    !Buffer.from(files[0]?.bytes ?? [])
      .toString()
      .trim()
  )
    throw new Refusal('invalid', 'It is empty.');
  return source;
}

const placeOf = ({ file, line }: LeftOut, path: string) => `${file ?? path}${line ? `:${line}` : ''}`;

/** `others` are the sites that it did not give. Throws a refusal if the file is missing or faulty. */
export async function readGatewayFile(
  path: string,
  { config, hash }: ConfigFile,
  others: readonly Site[],
  settings: Pick<Settings, 'auth' | 'server'>,
): Promise<CaddyfileSites & { warnings: string[] }> {
  const source = await sourceAt(path);
  const content = JSON.stringify([
    hash,
    settings.auth.method,
    asksCrowdSec(settings.auth),
    source.sites,
    [...source.doubts],
    [...source.hostNames],
  ]);
  const notes: Notes = { source, writes: [], leftOut: [...source.leftOut], unchanged: 0 };

  const stated = new Set(config.server.gateway_sites.flatMap(namesOf));
  source.sites = source.sites.map((site) => {
    const domain = hostPattern.safeParse(recordOf(site).domain).data ?? '';
    if (!stated.has(domain)) return site;
    notes.leftOut.push({ what: `site ${quoted(domain)}`, why: 'server.gateway_sites has that name too, and wins' });
    return undefined;
  });
  await planSitesAmong(notes, others, settings, []);

  const warnings = [
    ...source.placeholders.flatMap(({ name, state }) =>
      state === 'missing' ? `${path}: ${name} is not set in the environment, and reads as empty` : [],
    ),
    ...notes.writes.flatMap(({ name, note }) => (note ? `${path}: site ${quoted(name)}: ${note}` : [])),
    ...notes.leftOut.map((each) => `${placeOf(each, path)}: left out ${each.what}: ${each.why}`),
  ];
  return {
    sites: new Map(notes.writes.map(({ key, values }) => [key, values])),
    hash: createHash('sha256').update(content).digest('hex'),
    warnings: warnings.slice(0, MOST_WARNINGS).map((warning) => warning.replace(/\p{Cc}/gu, '?')),
  };
}
