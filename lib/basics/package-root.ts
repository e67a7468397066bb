import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

function findRoot(folder: string): string {
  return existsSync(join(folder, 'package.json')) || folder === dirname(folder) ? folder : findRoot(dirname(folder));
}

/** The folder of Mullion's package.json, whether this code runs from `dist/` or from source. */
export const packageRoot = findRoot(dirname(fileURLToPath(import.meta.url)));
