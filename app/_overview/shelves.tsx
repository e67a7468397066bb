import type { ReactNode } from 'react';
import type { Shelf } from '@/app/_client/grouping';
import { GroupMark } from '@/app/_workspace/group-mark';
import { Tile, type TileProps } from './tile';

/** A group with more apps would make a column too long, and takes the whole width. */
const MOST_IN_A_COLUMN = 8;

export function Tiles({ mark, title, tiles }: { mark?: ReactNode; title?: string; tiles: TileProps[] }) {
  return (
    <section className="break-inside-avoid pb-7">
      {title && (
        <h2 className="text-muted mb-2.5 flex items-center gap-2 font-medium">
          {mark}
          <span className="truncate">{title}</span>
        </h2>
      )}
      <ul className="grid grid-cols-[repeat(auto-fill,minmax(min(18.5rem,100%),1fr))] gap-2.5">
        {tiles.map((tile) => (
          <Tile key={tile.app.slug + (tile.page ?? '')} {...tile} />
        ))}
      </ul>
    </section>
  );
}

/** Small groups that follow each other share a band, in which they stand side by side. */
function inBands(shelves: Shelf[]): Shelf[][] {
  const isSmall = (shelf?: Shelf) => shelf?.group && shelf.apps.length <= MOST_IN_A_COLUMN;
  const bands: Shelf[][] = [];
  for (const shelf of shelves) {
    const last = bands.at(-1);
    if (isSmall(shelf) && isSmall(last?.[0])) last?.push(shelf);
    else bands.push([shelf]);
  }
  return bands;
}

export function Shelves({ shelves }: { shelves: Shelf[] }) {
  return inBands(shelves).map((band) => (
    <div key={band[0]?.group?.name ?? ''} style={{ columns: `18.5rem ${band.length}` }} className="gap-5">
      {band.map(({ group, apps }) => (
        <Tiles
          key={group?.name ?? ''}
          mark={group && <GroupMark group={group} />}
          title={group?.name}
          tiles={apps.map((app) => ({ app }))}
        />
      ))}
    </div>
  ));
}
