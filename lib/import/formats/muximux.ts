import { isBlank, isRecord } from '../../config/values/fields';
import type { ParsedYaml } from '../../config/file/yaml';
import type { LeftOut } from '../../config/api/import';
import { settingsSections } from '../../config/settings';
import type { Source } from '../source';
import { recordOf, refuseLine } from './values';

const KNOWN_KEYS = ['apps', 'groups', ...Object.keys(settingsSections)];

export const isMuximux = (file: unknown) => KNOWN_KEYS.some((key) => key in recordOf(file));

/** Reads Muximux 3's `config.yaml`, and Mullion's own export, which has the same keys. */
export function readMuximux({ value: file, lineOf }: ParsedYaml): Source {
  const value = recordOf(file);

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
    throw refuseLine(lineOf(path), `${path.join('.')} must be a list`);
  };

  const leftOut: LeftOut[] = [];
  if (!isBlank(take('server', 'gateway'))) {
    const why = 'names a Caddyfile; import that file too';
    leftOut.push({ what: 'server.gateway', why, line: lineOf(['server', 'gateway']) });
  }
  take('auth', 'setup_complete');
  return {
    format: 'Muximux or Mullion',
    groups: takeList('groups'),
    apps: takeList('apps'),
    sites: takeList('server', 'gateway_sites'),
    users: takeList('auth', 'users'),
    settings: value,
    leftOut,
    lineOf,
  };
}
