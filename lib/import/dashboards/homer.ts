import { isBlank } from '../../config/values/fields';
import type { Format } from '../reading/intake';
import { eachOnBoard, otherKeys, type Board } from './board';
import { listOf, recordOf, textOf } from '../values';

const isHomer = (file: unknown) => listOf(recordOf(file).services).some((group) => 'items' in recordOf(group));

function readHomer(file: unknown, board: Board): void {
  const root = recordOf(file);
  board.leaveOutKeys(otherKeys(root, ['services']), 'the file', []);
  for (const [section, { name, items }] of listOf(root.services).map(recordOf).entries()) {
    const group = textOf(name);
    for (const [index, entry] of listOf(items).entries()) {
      if (isBlank(entry)) continue;
      const item = recordOf(entry);
      const logo = textOf(item.logo);
      // A logo that is not an address is a file in Homer's folder, even when it looks like one of our names.
      const icon = logo ? logo.replace(/^(?!https?:)/i, './') : item.icon;
      const unused = otherKeys(item, ['name', 'url', 'logo', 'icon', 'target']);
      const path = ['services', section, 'items', index];
      board.addTile({ name: item.name, url: item.url, group, icon, unused }, path);
    }
  }
}

export const homer: Format = {
  name: 'Homer',
  matches: ({ value }) => isHomer(value),
  resembles: /^[ \t]+items:/m,
  read: eachOnBoard(readHomer),
};
