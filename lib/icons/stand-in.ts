import { findInCatalogue } from '../catalogue';
import { brandTile, bundledIcon } from './bundled';
import { imageOf, type Image } from './image';

/** The catalogue's icon for the first of the names that it knows: as a bare shape, or on a tile, like a picture. */
export async function catalogueIcon(names: string[], asGlyph: boolean): Promise<Image | undefined> {
  const entry = names.map((name) => findInCatalogue({ name })).find(Boolean);
  if (!entry) return;
  const { type, name } = entry.icon;
  if (!asGlyph && type === 'simple') return brandTile(name);
  const glyph = await bundledIcon(type, name);
  if (asGlyph || !glyph) return glyph;
  const svg = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="-7 -7 38 38" color="#fff">';
  const tile = `<rect x="-7" y="-7" width="38" height="38" rx="10" fill="${entry.color}"/>`;
  return imageOf(Buffer.from(`${svg}${tile}${glyph.bytes.toString()}</svg>`));
}
