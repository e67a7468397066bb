import type { Changes } from '../../config/validate';
import { isBlank, isRecord } from '../../config/values/fields';
import type { Format } from '../reading/intake';
import { quoted } from '../source';
import { listOf, recordOf, textOf, type Path } from '../values';
import { boardFor, otherKeys, type Board } from './board';
import { otherFileOfHomepage } from './homepage-files';

const USED = ['href', 'icon', 'description', 'siteMonitor', 'ping', 'widget', 'widgets', 'abbr', 'id'];

const isHomepage = (file: unknown) => listOf(file).some((group) => Object.values(recordOf(group)).some(Array.isArray));

/** bookmarks.yaml wraps a link's fields in a list, where services.yaml would mean a nested group. */
function bookmarkIn(value: unknown): Changes | undefined {
  const parts = listOf(value).map(recordOf);
  if (!parts.some(({ href, abbr }) => textOf(href) ?? textOf(abbr))) return;
  return Object.fromEntries(parts.toReversed().flatMap((part) => Object.entries(part)));
}

/** A service without a link is found where its widget reads. That of a custom one names a single answer. */
function addressIn({ type, url, src }: Changes): string | undefined {
  return type === 'customapi'
    ? textOf(url)?.replace(/(?<=[^/])[/?](?<!:\/).*/s, '')
    : textOf(type === 'iframe' ? src : url);
}

function readService(name: string, fields: Changes, board: Board, group: string | undefined, path: Path): void {
  const { href, icon, description, siteMonitor } = fields;
  const widgets = [fields.widget, ...listOf(fields.widgets)].filter(isRecord);
  // `ping` names a host for ICMP. In older files it is an address, as `siteMonitor` is now.
  const ping = textOf(fields.ping);
  const healthUrl = textOf(siteMonitor) ?? (/^https?:/i.test(ping ?? '') ? ping : undefined);
  const url = textOf(href)?.replace(/^#$/, '') || (widgets.map(addressIn).find(Boolean) ?? healthUrl);
  const settings = ping ? { health_check: true } : {};
  const unused = otherKeys(fields, USED);
  board.addTile({ name, group, url, icon, description, healthUrl, widgets, settings, unused }, path);
}

function readGroups(entries: unknown, board: Board, group?: string, parent: Path = []): void {
  for (const [index, entry] of listOf(entries).entries()) {
    if (!isBlank(entry) && !isRecord(entry)) board.leaveOut('an entry', 'it has no fields', [...parent, index]);
    for (const [name, value] of Object.entries(recordOf(entry))) {
      const path = [...parent, index, name];
      const bookmark = bookmarkIn(value);
      board.from = bookmark ? 'homepage-bookmarks' : 'homepage';
      if (!bookmark && Array.isArray(value)) readGroups(value, board, textOf(name), path);
      else if (group || !isBlank(value)) readService(name, bookmark ?? recordOf(value), board, group, path);
    }
  }
}

export const homepage: Format = {
  name: 'Homepage',
  matches: (file) => isHomepage(file.value) || otherFileOfHomepage(file) !== undefined,
  resembles: /^[ \t]+(- )?href:/m,
  read(files, intake) {
    for (const file of files) {
      const other = otherFileOfHomepage(file);
      const why = `it is Homepage’s ${other}; its apps are in services.yaml and bookmarks.yaml`;
      if (other) intake.leaveOut(file.name ? `file ${quoted(file.name)}` : 'the file', why);
      else readGroups(file.value, boardFor(intake, file, 'homepage'));
    }
  },
};
