import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

export interface KeyPair {
  /** The whole chain, as PEM. */
  cert: string;
  key: string;
}

/** For the owner's eyes only, and under another name first, so that a crash never leaves half a file. */
export function writePrivately(file: string, text: string): void {
  mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
  writeFileSync(`${file}.new`, text, { mode: 0o600, flush: true });
  renameSync(`${file}.new`, file);
}
