import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { finishRestore } from '../lib/backup/swap';
import { parseConfigFile } from '../lib/config/file/read';
import { createLog } from '../lib/log';
import { openStore } from '../lib/store/store';

/** A data folder that goes when the test ends. Its name has characters that a file URL must escape. */
export function testFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'mullion é#%'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** A store that closes when the test ends. `apply` takes a config file as an object. */
export async function openTestStore(folder = testFolder()) {
  const store = await openStore(folder, createLog({ write() {} }).log, finishRestore);
  onTestFinished(() => store.close());
  const apply = (config: object) => store.applyConfigFile(parseConfigFile(Buffer.from(JSON.stringify(config)), 'f'));
  return { store, folder, apply };
}
