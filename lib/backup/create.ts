import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { copyDatabaseOf } from '../store/offline/copies';
import { pack } from './archive';
import { DATABASE, readFiles, withScratch } from './files';
import { encryptInThread } from './in-thread';

/** Safe beside a running server, in its process or another. */
export function createBackup(dataFolder: string, passphrase = ''): Promise<Buffer> {
  return withScratch(dataFolder, async (scratch) => {
    const copy = join(scratch, 'copy.db');
    // The database goes first, so that every icon it names is among the files.
    await copyDatabaseOf(dataFolder, copy);
    const archive = await pack((await readFiles(dataFolder)).set(DATABASE, await readFile(copy)), scratch);
    return passphrase ? encryptInThread(archive, passphrase) : archive;
  });
}
