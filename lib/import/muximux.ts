import { parseYaml } from '../config/file/yaml';
import { settingsSections } from '../config/settings';
import { isBlank, isRecord } from '../config/values/fields';
import type { GivenFile } from './reading/given-file';
import { placeIn, Unreadable, type Format, type Intake } from './reading/intake';
import { quoted } from './source';
import { recordOf, type Path } from './values';

const KNOWN_KEYS = ['apps', 'groups', ...Object.keys(settingsSections)];
/** Beyond these, a key goes by the line of its entry. */
const MOST_PLACES = 20_000;

/** The outermost first. */
function pathsIn(file: unknown): Path[] {
  const waiting: [Path, unknown][] = [[[], file]];
  for (const [path, value] of waiting) {
    const parts = Array.isArray(value) ? [...value.entries()] : Object.entries(recordOf(value));
    for (const [step, inner] of parts.slice(0, MOST_PLACES - waiting.length)) waiting.push([[...path, step], inner]);
  }
  return waiting.slice(1).map(([path]) => path);
}

function readMuximux(file: GivenFile, intake: Intake): void {
  // Here braces are text.
  const { value: parsed, lineOf } = file.text.includes('{{') ? parseYaml(file.text) : file.yaml;
  const value = recordOf(parsed);
  const { source } = intake;
  for (const path of pathsIn(value)) source.places.set(path.join('.'), placeIn(file, lineOf(path)));

  /** Removes a key from the file, so that settings alone remain. */
  const take = (...path: [string] | [string, string]): unknown => {
    const [parent, key] = path.length === 1 ? [value, path[0]] : [value[path[0]], path[1]];
    if (!isRecord(parent)) return;
    const taken = parent[key];
    delete parent[key];
    return taken;
  };
  const takeList = (...path: Parameters<typeof take>): unknown[] => {
    const entries = take(...path);
    if (Array.isArray(entries)) return entries;
    if (isBlank(entries)) return [];
    throw new Unreadable(`${path.join('.')} must be a list`, placeIn(file, lineOf(path)));
  };

  if (!isBlank(take('server', 'gateway')))
    intake.leaveOut(
      'server.gateway',
      'names a Caddyfile; import that file too',
      placeIn(file, lineOf(['server', 'gateway'])),
    );
  take('auth', 'setup_complete');
  source.groups = takeList('groups');
  source.apps = takeList('apps');
  source.sites = takeList('server', 'gateway_sites');
  source.users = takeList('auth', 'users');
  source.settings = value;
  for (const { domain } of source.sites.map(recordOf)) if (typeof domain === 'string') intake.noteHostName(domain);
}

/** Muximux 3's `config.yaml`, and Mullion's own export, which has the same keys. */
export const muximux: Format = {
  name: 'Muximux or Mullion',
  matches: ({ value }) => KNOWN_KEYS.some((key) => key in recordOf(value)),
  resembles: /^(apps|groups|server|auth|navigation):/m,
  read([first, ...others], intake) {
    if (first) readMuximux(first, intake);
    for (const { name } of others) intake.leaveOut(`file ${quoted(name)}`, 'only one such file is read at a time');
  },
};
