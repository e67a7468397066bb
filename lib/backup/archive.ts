// The backup file: a gzipped tar that begins with a manifest of checksums.
import { createHash } from 'node:crypto';
import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import { create, Parser } from 'tar';
import * as z from 'zod';
import { MAX_BACKUP_BYTES, MAX_BACKUP_MEGABYTES } from '../config/api/backup';
import { Refusal } from '../config/refusal';
import { belongsInBackup, DATABASE, refuseBackup, writeFiles, type Files } from './files';

const FORMAT = 1;
const MANIFEST = 'manifest.json';
/** What tar adds to a file at most: headers, a long name and padding. */
const ENTRY_OVERHEAD = 4096;

const manifestSchema = z.object({ format: z.number(), sha256: z.record(z.string(), z.string()).catch({}) });

const sha256 = (bytes: Buffer) => createHash('sha256').update(bytes).digest('hex');

export async function pack(files: Files, scratch: string): Promise<Buffer> {
  const sums = Object.fromEntries([...files].map(([path, bytes]) => [path, sha256(bytes)]));
  const manifest = Buffer.from(JSON.stringify({ format: FORMAT, created: new Date(), sha256: sums }, null, 2));
  const entries: Files = new Map([[MANIFEST, manifest], ...files]);
  if ([...entries.values()].reduce((sum, { length }) => sum + length + ENTRY_OVERHEAD, 0) > MAX_BACKUP_BYTES) {
    const cure = 'Stop Mullion and copy the data folder instead';
    throw new Refusal('too_large', `A backup holds at most ${MAX_BACKUP_MEGABYTES} MB. ${cure}.`);
  }
  await writeFiles(scratch, entries);
  return create({ cwd: scratch, gzip: true, portable: true }, [...entries.keys()]).concat();
}

async function decompress(bytes: Buffer): Promise<Buffer> {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) throw refuseBackup('is not a file that Mullion made');
  return promisify(gunzip)(bytes, { maxOutputLength: MAX_BACKUP_BYTES }).catch(({ code }: NodeJS.ErrnoException) => {
    if (code === 'ERR_BUFFER_TOO_LARGE') throw refuseBackup(`unpacks to more than ${MAX_BACKUP_MEGABYTES} MB`);
    throw refuseBackup(code === 'Z_BUF_ERROR' ? 'is cut short' : 'is damaged: it cannot be decompressed');
  });
}

/** Reads into memory, so that no path in the file reaches the disk unchecked. */
function readEntries(tar: Buffer): Promise<Files> {
  const files: Files = new Map();
  return new Promise((resolve, reject) => {
    // Tar would decompress a second layer by itself, past the size limit.
    if (tar.toString('latin1', 257, 262) !== 'ustar' || !/^[\w.]/.test(tar.toString('latin1', 0, 1))) {
      return reject(refuseBackup('is not a file that Mullion made'));
    }
    new Parser({
      strict: true,
      onReadEntry(entry) {
        const chunks: Buffer[] = [];
        if (entry.type !== 'File') reject(refuseBackup(`holds ${JSON.stringify(entry.path)}, which is no plain file`));
        entry.on('end', () => files.set(entry.path, Buffer.concat(chunks))).on('data', (chunk) => chunks.push(chunk));
      },
    })
      .on('error', ({ message }: Error) => reject(refuseBackup(`is damaged (${message})`)))
      .on('end', () => resolve(files))
      .end(tar);
  });
}

function parseManifest(bytes?: Buffer) {
  try {
    return manifestSchema.parse(JSON.parse(String(bytes)));
  } catch {
    throw refuseBackup('has no readable manifest');
  }
}

/** Gives the files only if they are exactly those of the manifest. */
export async function unpack(bytes: Buffer): Promise<Files> {
  const files = await readEntries(await decompress(bytes));
  const manifest = parseManifest(files.get(MANIFEST));
  if (manifest.format > FORMAT) throw refuseBackup('was made by a newer Mullion, so upgrade first');
  files.delete(MANIFEST);
  for (const path of new Set([DATABASE, ...files.keys(), ...Object.keys(manifest.sha256)])) {
    const [content, name] = [files.get(path), JSON.stringify(path)];
    if (!belongsInBackup(path)) throw refuseBackup(`holds ${name}, which does not belong in one`);
    if (!content) throw refuseBackup(`lacks ${name}`);
    if (sha256(content) !== manifest.sha256[path]) throw refuseBackup(`is damaged: ${name} fails its checksum`);
  }
  return files;
}
