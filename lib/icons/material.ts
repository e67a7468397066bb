// Material Design Icons come as one module of 3 MB. It is searched as a file, so that none of it stays in memory.
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';

const FILE = createRequire(import.meta.url).resolve('@mdi/js/mdi.js');

/** A page asks for many at once, and each would hold a copy of the file. */
let lastRead: WeakRef<Buffer> | undefined;
let underWay: Promise<Buffer> | undefined;

async function source(): Promise<Buffer> {
  const bytes = lastRead?.deref() ?? (await (underWay ??= readFile(FILE).finally(() => (underWay = undefined))));
  lastRead = new WeakRef(bytes);
  return bytes;
}

/** `name` is in kebab case. */
export async function materialSvg(name: string): Promise<Buffer | undefined> {
  const lead = ` mdi${name.replace(/(?:^|-)(.)/g, (_, letter: string) => letter.toUpperCase())} = "`;
  const bytes = await source();
  const at = bytes.indexOf(lead);
  if (at < 0) return;
  const path = bytes.toString('latin1', at + lead.length, bytes.indexOf('"', at + lead.length));
  return Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24"><path d="${path}"/></svg>`);
}

export async function materialNames(): Promise<string[]> {
  const declared = await readFile(FILE.replace(/js$/, 'd.ts'), 'latin1');
  return [...declared.matchAll(/ mdi(\w+):/g)].map(([, name = '']) =>
    name.replace(/(?<=.)[A-Z]|(?<=[a-z])\d/g, '-$&').toLowerCase(),
  );
}
