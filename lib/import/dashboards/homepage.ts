import { isBlank, isRecord } from '../../config/values/fields';
import type { Format } from '../reading/intake';
import { eachOnBoard, otherKeys, type Board } from './board';
import { listOf, recordOf, textOf, type Path } from '../values';

const isHomepage = (file: unknown) => listOf(file).some((group) => Object.values(recordOf(group)).some(Array.isArray));

/** bookmarks.yaml wraps a link's fields in a list, where services.yaml would mean a nested group. */
const bookmarkIn = (value: unknown) => listOf(value).find((entry) => textOf(recordOf(entry).href));

function readHomepage(file: unknown, board: Board, group?: string, parent: Path = []): void {
  for (const [index, entry] of listOf(file).entries()) {
    if (!isBlank(entry) && !isRecord(entry)) board.leaveOut('an entry', 'it has no fields', [...parent, index]);
    for (const [name, value] of Object.entries(recordOf(entry))) {
      const path = [...parent, index, name];
      const service = bookmarkIn(value) ?? value;
      if (Array.isArray(service)) {
        readHomepage(service, board, textOf(name), path);
        continue;
      }
      const fields = recordOf(service);
      const unused = otherKeys(fields, ['href', 'icon', 'siteMonitor']);
      board.addTile({ name, group, url: fields.href, icon: fields.icon, healthUrl: fields.siteMonitor, unused }, path);
    }
  }
}

export const homepage: Format = {
  name: 'Homepage',
  matches: ({ value }) => isHomepage(value),
  resembles: /^[ \t]+(- )?href:/m,
  read: eachOnBoard(readHomepage),
};
