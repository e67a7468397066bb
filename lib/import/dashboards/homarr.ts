// A board of Homarr 0.x: `src/types/app.ts` in https://github.com/ajnart/homarr
import type { Changes } from '../../config/validate';
import { isRecord } from '../../config/values/fields';
import type { Format } from '../reading/intake';
import { flagOf, isVoid, listOf, recordOf, textOf, type Path } from '../values';
import { eachOnBoard, type Board } from './board';
import { blockFor } from './tile-widget';

const isBoard = (root: Changes) => Array.isArray(root.apps) && ('configProperties' in root || 'wrappers' in root);

/** Before it had a grid, Homarr kept one flat list. */
const isEarly = (root: Changes) => Array.isArray(root.services) && isRecord(root.modules) && 'settings' in root;

const numberOf = (value: unknown) => Number(textOf(value)) || 0;

/** In the keys of the early format, which are the simpler. */
function flattened(app: Changes, category?: string): Changes {
  const [behaviour, integration] = [recordOf(app.behaviour), recordOf(app.integration)];
  const secrets = listOf(integration.properties).map(recordOf);
  const secret = (name: string) => secrets.find(({ field }) => field === name)?.value;
  return {
    name: app.name,
    url: app.url,
    category,
    openedUrl: behaviour.externalUrl,
    description: behaviour.tooltipDescription,
    icon: recordOf(app.appearance).iconUrl,
    ping: recordOf(app.network).enabledStatusChecker,
    type: integration.type,
    apiKey: secret('apiKey'),
    username: secret('username'),
    password: secret('password'),
  };
}

function addApp(app: Changes, board: Board, path: Path): void {
  const { name, url: inner, description, icon, type, apiKey: key, username, password } = app;
  // `[homarr_base]` and its like stand for Homarr's own address.
  const outer = textOf(app.openedUrl)?.includes('[homarr_') ? undefined : textOf(app.openedUrl);
  const widget = blockFor(type, { url: inner, key, username, password });
  const isChecked = flagOf(app.ping);
  const tile = {
    name,
    description,
    icon,
    url: outer ?? inner,
    group: textOf(app.category),
    healthUrl: isChecked && outer && !widget ? inner : undefined,
    settings: isChecked ? { health_check: true } : {},
    widgets: widget && [widget],
    unused: !widget && textOf(type) && type !== 'Other' ? ['integration'] : [],
  };
  board.addTile(tile, path);
}

function readBoard(root: Changes, board: Board): void {
  const categories = listOf(root.categories)
    .map(recordOf)
    .toSorted((a, b) => numberOf(a.position) - numberOf(b.position));
  const byId = new Map(categories.map(({ id, name }, rank) => [id, { name: textOf(name), rank }]));
  const placed = listOf(root.apps).map((entry, index) => {
    const app = recordOf(entry);
    const [area, { lg, md, sm }] = [recordOf(app.area), recordOf(app.shape)];
    const category = area.type === 'category' ? byId.get(recordOf(area.properties).id) : undefined;
    const { x, y } = recordOf(recordOf(lg ?? md ?? sm).location);
    return { app, index, group: category?.name, rank: category?.rank ?? -1, x: numberOf(x), y: numberOf(y) };
  });
  placed.sort((a, b) => a.rank - b.rank || a.y - b.y || a.x - b.x);
  for (const { app, index, group } of placed) addApp(flattened(app, group), board, ['apps', index]);
}

function readHomarr(file: unknown, board: Board): void {
  const root = recordOf(file);
  // Versions without accounts have no such key.
  if (flagOf(recordOf(recordOf(root.settings).access).allowGuests) === false) board.source.isBehindLogin = true;
  const unused = ['widgets', 'modules', 'settings'].filter((key) => !isVoid(root[key]));
  board.leaveOutKeys(unused, 'the file', []);
  if (isBoard(root)) return readBoard(root, board);
  for (const [index, app] of listOf(root.services).entries()) addApp(recordOf(app), board, ['services', index]);
}

export const homarr: Format = {
  name: 'Homarr',
  matches: ({ value }) => isBoard(recordOf(value)) || isEarly(recordOf(value)),
  resembles: /"configProperties" *:/,
  read: eachOnBoard(readHomarr, 'homarr'),
};
