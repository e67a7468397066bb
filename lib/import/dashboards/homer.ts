import { iconFrom } from '../../catalogue/foreign/icons';
import type { Changes } from '../../config/validate';
import { isBlank } from '../../config/values/fields';
import type { Format } from '../reading/intake';
import { isVoid, listOf, recordOf, textOf } from '../values';
import { eachOnBoard, otherKeys, type Board } from './board';
import { blockFor } from './tile-widget';

const USED = ['name', 'url', 'subtitle', 'logo', 'icon', 'target'];
const OF_WIDGET = ['type', 'endpoint', 'apikey', 'api_token', 'token', 'slug'];
const SERVICE_NAMES = new Map([
  ['paperlessng', 'paperlessngx'],
  ['truenasscale', 'truenas'],
]);

const isHomer = (file: unknown) => listOf(recordOf(file).services).some((group) => 'items' in recordOf(group));

/** A logo that is not an address is a file in Homer's folder. */
const iconIn = ({ logo, icon }: Changes) => textOf(logo)?.replace(/^(?!https?:|\$\{|\uE000)/i, './') ?? icon;

function tileFrom(item: Changes) {
  const { name, url, subtitle: description, endpoint, slug } = item;
  const type = textOf(item.type)?.toLowerCase() ?? '';
  const key = item.apikey ?? item.api_token ?? item.token;
  const widget = blockFor(SERVICE_NAMES.get(type) ?? type, { url: endpoint, key, slug });
  const tile = { name, url, description, icon: iconIn(item) };
  if (widget) return { ...tile, widgets: [widget], unused: otherKeys(item, [...USED, ...OF_WIDGET]) };
  if (type !== 'ping') return { ...tile, unused: otherKeys(item, USED) };
  const unused = otherKeys(item, [...USED, 'type', 'endpoint']);
  return { ...tile, healthUrl: endpoint, settings: { health_check: true }, unused };
}

function readHomer(file: unknown, board: Board): void {
  const root = recordOf(file);
  board.leaveOutKeys(otherKeys(root, ['services']), 'the file', []);
  for (const [place, section] of listOf(root.services).map(recordOf).entries()) {
    const group = textOf(section.name);
    if (!isVoid(section.items)) board.addGroup(group, { icon: iconFrom(iconIn(section)) });
    for (const [index, entry] of listOf(section.items).entries()) {
      if (!isBlank(entry)) board.addTile({ ...tileFrom(recordOf(entry)), group }, ['services', place, 'items', index]);
    }
  }
}

export const homer: Format = {
  name: 'Homer',
  matches: ({ value }) => isHomer(value),
  resembles: /^[ \t]+items:/m,
  read: eachOnBoard(readHomer, 'homer'),
};
