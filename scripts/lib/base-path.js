// Next fixes its base path when it builds, and Mullion learns its own at start. So Next builds with a placeholder, which
// is then cut out. That leaves a build for the root, and a list of the cuts for lib/server/next/relocate.ts to fill.
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const PLACEHOLDER = '/mullionbasepathplaceholder';

const NOT_SERVED = /^(?:cache|dev|build|trace)\b|\.map$/;

export function cutOutPlaceholder(build) {
  const slots = {};
  for (const file of readdirSync(build, { recursive: true })) {
    const path = join(build, file);
    if (NOT_SERVED.test(file) || !statSync(path).isFile()) continue;
    const content = readFileSync(path, 'latin1');
    const pieces = content.split(PLACEHOLDER);
    const rooted = pieces.join('');
    if (rooted.includes(PLACEHOLDER.slice(1)) || content.includes(`\\${PLACEHOLDER}`))
      throw new Error(`${path} holds the base path in an escaped form, which cannot be replaced.`);
    if (pieces.length === 1) continue;
    let offset = 0;
    slots[file.replaceAll('\\', '/')] = pieces.slice(0, -1).map((piece) => (offset += piece.length));
    writeFileSync(path, rooted, 'latin1');
  }
  writeFileSync(join(build, 'base-path-slots.json'), JSON.stringify(slots));
}
