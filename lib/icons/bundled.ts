// Lucide, Simple and Material icons. Each icon is read from its package when asked for; only names and colours are kept.
import { readdir, readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { imageOf, type Image } from './image';
import { materialNames, materialSvg } from './material';

const { resolve } = createRequire(import.meta.url);
const LUCIDE = dirname(resolve('lucide-static/package.json'));
const SIMPLE = dirname(resolve('simple-icons'));

const FOLDERS = { lucide: join(LUCIDE, 'icons'), simple: join(SIMPLE, 'icons') };

export type BundledSet = keyof typeof FOLDERS | 'material';

/** `Home Assistant` is `home-assistant`. What is left cannot lead out of a folder. */
export const kebab = (name: string) => (name.toLowerCase().match(/[a-z\d]+/g) ?? []).join('-');

export const squash = (name: string) => kebab(name).replaceAll('-', '');

export async function bundledIcon(set: BundledSet, name: string): Promise<Image | undefined> {
  if (set === 'material') return imageOf(await materialSvg(kebab(name)));
  const file = `${set === 'simple' ? squash(name) : kebab(name)}.svg`;
  return imageOf(await readFile(join(FOLDERS[set], file)).catch(() => undefined));
}

export async function bundledNames(set: BundledSet): Promise<string[]> {
  if (set === 'material') return materialNames();
  return (await readdir(FOLDERS[set])).map((file) => file.replace(/\.svg$/, ''));
}

/** The words that each Lucide icon is found by, such as "movie" for `film`. */
export async function lucideTags(): Promise<Record<string, string[]>> {
  return JSON.parse(await readFile(join(LUCIDE, 'tags.json'), 'utf8')) as Record<string, string[]>;
}

let brandColors: Promise<Map<string, string>> | undefined;

async function readBrandColors(): Promise<Map<string, string>> {
  const list = await readFile(join(SIMPLE, 'data/simple-icons.json'), 'utf8');
  return new Map((JSON.parse(list) as { slug: string; hex: string }[]).map(({ slug, hex }) => [slug, hex]));
}

function isBright(hex: string): boolean {
  const [red = 0, green = 0, blue = 0] = Buffer.from(hex, 'hex');
  return 0.299 * red + 0.587 * green + 0.114 * blue > 170;
}

/** A Simple Icon on a tile of its brand's colour, which shows on any theme and so can stand in for a picture. */
export async function brandTile(name: string): Promise<Image | undefined> {
  const path = (await bundledIcon('simple', name))?.bytes.toString().match(/<path [^>]+\/>/)?.[0];
  const hex = path && (await (brandColors ??= readBrandColors())).get(squash(name));
  if (!hex) return;
  const tile = `<rect x="-7" y="-7" width="38" height="38" rx="10" fill="#${hex}"/>`;
  const glyph = `<g fill="${isBright(hex) ? '#16181d' : '#fff'}">${path}</g>`;
  return imageOf(Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="-7 -7 38 38">${tile}${glyph}</svg>`));
}
