import { oncePer } from '../../basics/once-per';
import { findInCatalogue, type CatalogueEntry } from '../../catalogue';
import { iconFrom } from '../../catalogue/foreign/icons';
import { MAX_APPS } from '../../config/entities/app';
import { groupKey } from '../../config/entities/group';
import { withoutSecrets } from '../../config/secrets/app';
import type { Changes } from '../../config/validate';
import { color, isBlank } from '../../config/values/fields';
import type { GivenFile } from '../reading/given-file';
import { placeIn, type Format, type Intake } from '../reading/intake';
import { quoted, type Source } from '../source';
import { FreeNames } from '../free-names';
import { textOf, type Path } from '../values';
import { catalogueEntryFor, isOnLan, openingOf, readsSameApp } from './addresses';
import { filledAddress, filledText } from './filling';
import { tileWidget, type TileWidget } from './tile-widget';

/** A link on another dashboard, with its values as the file has them. */
interface Tile {
  name: unknown;
  url: unknown;
  group?: string;
  description?: unknown;
  icon?: unknown;
  color?: unknown;
  healthUrl?: unknown;
  /** In the keys of Homepage's `widget` block. An app has one, so the first that suits it is taken. */
  widgets?: Changes[];
  /** Why not everyone saw it. */
  hidden?: string;
  /** Keys that have no counterpart. Their values may be secrets, so only their names come here. */
  unused: string[];
  settings?: Changes;
}

/** Names a part of a tile as left out, if there is a reason. */
type Lose = (part: string, why?: string) => void;

const PAST_GUARD = 'It opens through the proxy at its inner address, past any sign-in that guards its public one.';

/** A longer text would be refused, and the app with it. */
const oneLine = (text: string | undefined, most: number) =>
  textOf(
    text
      ?.replace(/[\s\p{Cc}]+/gu, ' ')
      .normalize()
      .slice(0, most)
      .replace(/\p{Cs}/u, ''),
  );

export const otherKeys = (entry: Changes, used: string[]) =>
  Object.keys(entry).filter((key) => !used.includes(key) && !isBlank(entry[key]));

/** Collects another dashboard's tiles as groups and apps. */
export class Board {
  readonly source: Source;
  readonly #groups = new Set<string>();
  readonly #names = new FreeNames();

  /** The one that is being read. */
  file?: GivenFile;
  /** The kind of that file. A later import of the same kind may update its apps. */
  from = '';

  constructor(readonly intake: Intake) {
    this.source = intake.source;
  }

  /** `at` is a path in the file's YAML, or a line. */
  leaveOut(what: string, why: string, at: Path | number): void {
    const { file } = this;
    this.intake.leaveOut(what, why, file && placeIn(file, typeof at === 'number' ? at : file.yaml.lineOf(at)));
  }

  leaveOutKeys(keys: string[], owner: string, at: Path | number): void {
    if (keys.length > 0) this.leaveOut(`${keys.join(', ')} of ${owner}`, 'Mullion has no counterpart', at);
  }

  /** Gives the name as it is stored. */
  addGroup(title: string | undefined, settings: Changes = {}): string | undefined {
    const name = this.#label(title);
    if (!name || /^\.{1,2}$/.test(name)) return;
    if (this.#groups.has(groupKey(name))) return name;
    this.source.tiles.groups.add(this.source.groups.push({ name, ...settings }) - 1);
    this.#groups.add(groupKey(name));
    return name;
  }

  addTile(tile: Tile, at: Path | number): void {
    const { placeholders } = this.intake;
    const { url: link, why = 'it has no address' } = filledAddress(tile.url, placeholders);
    const title = this.#label(tile.name) ?? link?.hostname.slice(0, 100);
    if (!link || !title) {
      // So that the preview asks for all of the entry's values at once.
      for (const block of tile.widgets ?? []) tileWidget(block, placeholders);
      return this.leaveOut(title ? `app ${quoted(title)}` : 'an entry without a name', why, at);
    }
    if (this.source.apps.length >= MAX_APPS) {
      return this.leaveOut(`app ${quoted(title)}`, `there can be at most ${MAX_APPS} apps`, at);
    }
    const name = this.#names.take(title);
    const what = `app ${quoted(name)}`;
    const lose: Lose = (part, cause) => void (cause && this.leaveOut(`${part} of ${what}`, cause, at));

    const { widget, inner } = this.#widgetOf(tile, link, title, lose) ?? {};
    const { url, outer, isProxied } = openingOf(link, widget && inner && { type: widget.type, inner });
    const known = findInCatalogue({ name: title }) ?? catalogueEntryFor(widget?.type);
    const description = filledText(tile.description, placeholders);
    const health = filledAddress(tile.healthUrl, placeholders);
    const { app, omitted } = withoutSecrets<Changes>({
      name,
      description: oneLine(description.text, 300),
      url: url.href,
      external_url: outer?.href,
      group: this.addGroup(tile.group),
      icon: this.#iconOf(tile, known ?? findInCatalogue({ title }), lose),
      color: color.safeParse(tile.color).data ?? known?.color,
      proxy: isProxied,
      open_mode: isProxied ? 'iframe' : 'new_tab',
      ...(isOnLan(url) && known?.settings),
      ...(health.url && { health_check: true, health_url: health.url.href }),
      ...tile.settings,
      ...(tile.hidden && { enabled: false }),
    });
    const index = this.source.apps.push({ ...app, ...(widget && { widget }) }) - 1;
    const note = outer && app.proxy ? PAST_GUARD : undefined;
    this.source.tiles.apps.set(index, { from: this.from, title, link: link.origin + link.pathname, note });

    for (const place of omitted) lose(place, 'secrets in addresses are not carried over');
    lose('visibility', tile.hidden && `${tile.hidden}, so it is imported disabled`);
    lose('description', description.why);
    lose('health check', health.why);
    this.leaveOutKeys(tile.unused, what, at);
  }

  /** A placeholder that has no value stands by its name. */
  #label(value: unknown): string | undefined {
    return oneLine(this.intake.placeholders.fill(textOf(value)?.slice(0, 1000) ?? '').text, 100);
  }

  #widgetOf({ widgets = [], icon }: Tile, link: URL, title: string, lose: Lose): TileWidget | undefined {
    let chosen: TileWidget | undefined;
    for (const [index, block] of widgets.entries()) {
      const part = widgets.length > 1 ? `widget ${index + 1}` : 'widget';
      const found = chosen ? { why: 'an app has one widget' } : tileWidget(block, this.intake.placeholders);
      if ('why' in found) lose(part, found.why);
      else if (found.inner && !readsSameApp(found.widget.type, found.inner, link, title, textOf(icon)))
        lose(part, 'it reads another service than the link opens; add that as an app of its own');
      else chosen = found;
    }
    for (const [part, why] of chosen?.lost ?? []) lose(`${part} of the widget`, why);
    return chosen;
  }

  #iconOf(tile: Tile, known: CatalogueEntry | undefined, lose: Lose) {
    const { text, why } = filledText(tile.icon, this.intake.placeholders);
    const icon = iconFrom(text);
    if (!icon && !known) lose('icon', why ?? (text && 'it is a file or a set that Mullion lacks'));
    // A file's name is only a guess at a logo, so the catalogue's is safer unless it names an app too.
    const isGuess = icon?.type === 'dashboard' && text?.includes('/') && !findInCatalogue({ name: icon.name });
    return isGuess ? (known?.icon ?? icon) : (icon ?? known?.icon);
  }
}

/** All dashboards of one import share a board, so that no two of their apps get one name. */
const boardOf = oncePer((intake: Intake) => new Board(intake));

export const boardFor = (intake: Intake, file: GivenFile, from: string): Board =>
  Object.assign(boardOf(intake), { file, from });

/** A `Format.read` from what reads one file's YAML or JSON. */
export const eachOnBoard =
  (read: (value: unknown, board: Board) => void, from = 'other'): Format['read'] =>
  (files, intake) => {
    for (const file of files) read(file.value, boardFor(intake, file, from));
  };
