import { isBlank } from '../../config/values/fields';
import type { Format } from '../reading/intake';
import { eachOnBoard, otherKeys, type Board } from './board';
import { listOf, recordOf, textOf } from '../values';

const isHeimdall = (file: unknown) =>
  listOf(file)
    .map(recordOf)
    .some((item) => textOf(item.title) ?? textOf(item.url));

function readHeimdall(file: unknown, board: Board): void {
  for (const [index, entry] of listOf(file).entries()) {
    if (isBlank(entry)) continue;
    const item = recordOf(entry);
    // `description` holds the keys and passwords of Heimdall's integrations.
    const unused = otherKeys(item, ['title', 'url', 'colour', 'appid', 'appdescription', 'tags']);
    const { title: name, url, colour: color, appdescription: description } = item;
    board.addTile({ name, url, color, description, group: textOf(listOf(item.tags)[0]), unused }, [index]);
  }
}

export const heimdall: Format = {
  name: 'Heimdall',
  matches: ({ value }) => isHeimdall(value),
  resembles: /"appid" *:/,
  read: eachOnBoard(readHeimdall, 'heimdall'),
};
