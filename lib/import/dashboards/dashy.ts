import { isBlank } from '../../config/values/fields';
import type { Changes } from '../../config/validate';
import { quoted } from '../source';
import type { Format } from '../reading/intake';
import { eachOnBoard, otherKeys, type Board } from './board';
import { iconFrom } from '../../catalogue/foreign/icons';
import { flagOf, isVoid, listOf, recordOf, textOf, type Path } from '../values';

const USED = [
  'title',
  'description',
  'url',
  'icon',
  'color',
  'hotkey',
  'statusCheck',
  'statusCheckUrl',
  'subItems',
  'id',
];

const TARGETS = new Map<string | undefined, Changes>([
  ['newtab', { open_mode: 'new_tab', proxy: false }],
  ['modal', { open_mode: 'iframe' }],
  ['workspace', { open_mode: 'iframe' }],
]);

const isDashy = (file: unknown) => ['sections', 'pageInfo', 'appConfig'].some((key) => key in recordOf(file));

/** Dashy's users and roles are not ours, so any rule about who sees an entry hides it. */
function hiddenBy({ displayData }: Record<string, unknown>): string | undefined {
  const rule = Object.entries(recordOf(displayData)).find(
    ([key, value]) => /^(hide|show)For/i.test(key) && !isVoid(value) && flagOf(value) !== false,
  );
  return rule && `displayData.${rule[0]} limits who sees it`;
}

/** Its editor writes an `auth` section whether or not there is a login. */
function hasLogin(auth: unknown): boolean {
  const { users = listOf(auth), enableGuestAccess, ...others } = recordOf(auth);
  const hasProvider = Object.entries(others).some(([key, value]) => key.startsWith('enable') && flagOf(value));
  return hasProvider || (!isVoid(users) && !flagOf(enableGuestAccess));
}

/** A file name alone is one in Dashy's folder. */
const iconIn = ({ icon }: Changes) => textOf(icon)?.replace(/^(?!sh-|hl-|si-|mdi-)(?=[\w.-]+\.\w+$)/, './');

function readDashy(file: unknown, board: Board): void {
  const root = recordOf(file);
  const config = recordOf(root.appConfig);
  const checksAll = flagOf(config.statusCheck);
  if (hasLogin(config.auth)) board.source.isBehindLogin = true;
  board.leaveOutKeys(otherKeys(root, ['sections']), 'the file', []);

  function readItems(items: unknown, parent: Path, group?: string, hiddenAbove?: string): void {
    for (const [index, entry] of listOf(items).entries()) {
      if (isBlank(entry)) continue;
      const item = recordOf(entry);
      const path = [...parent, index];
      const hidden = hiddenAbove ?? hiddenBy(item);
      const hotkey = textOf(item.hotkey) ?? '';
      const target = TARGETS.get(textOf(item.target)?.toLowerCase());
      const settings = {
        ...(/^\d$/.test(hotkey) && { shortcut: Number(hotkey) }),
        ...target,
        ...((flagOf(item.statusCheck) ?? checksAll) && { health_check: true }),
      };
      const { title: name, url, description, color, statusCheckUrl: healthUrl } = item;
      const unused = otherKeys(item, [...USED, ...(hidden ? ['displayData'] : []), ...(target ? ['target'] : [])]);
      if (url || !item.subItems) {
        board.addTile(
          { name, url, description, icon: iconIn(item), color, healthUrl, group, hidden, settings, unused },
          path,
        );
      }
      readItems(item.subItems, [...path, 'subItems'], group, hidden);
    }
  }

  for (const [index, section] of listOf(root.sections).map(recordOf).entries()) {
    const name = textOf(section.name);
    const expanded = !flagOf(recordOf(section.displayData).collapsed);
    if (!isVoid(section.items)) board.addGroup(name, { icon: iconFrom(iconIn(section)), expanded });
    const unused = otherKeys(section, ['name', 'icon', 'items', 'displayData']);
    board.leaveOutKeys(unused, `group ${quoted(name ?? String(index + 1))}`, ['sections', index]);
    readItems(section.items, ['sections', index, 'items'], name, hiddenBy(section));
  }
}

export const dashy: Format = {
  name: 'Dashy',
  matches: ({ value }) => isDashy(value),
  resembles: /^(sections|pageInfo|appConfig):/m,
  read: eachOnBoard(readDashy, 'dashy'),
};
