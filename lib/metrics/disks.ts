import { readFile, statfs } from 'node:fs/promises';
import type { MachineState } from '../config/api/machine';

const MOST_DISKS = 6;
const MOST_MOUNTS = 100;
/** Network file systems are left out, since asking a dead one would hold a thread for good. */
const POOLS = ['zfs', 'fuse.mergerfs'];
/** A container has single files of its host's disk under /etc. */
const SYSTEM_PATH = /^\/(boot|efi|etc|snap|var\/lib\/(docker|containers))(\/|$)/;

/** The writable local file systems in the text of /proc/self/mounts. `disk` is the same for mounts that share space. */
export function localMounts(table: string): { disk: string; path: string }[] {
  return table.split('\n').flatMap((line) => {
    const [source = '', escaped = '', type = '', options = ''] = line.split(' ');
    const path = escaped.replace(/\\([0-7]{3})/g, (_, code: string) => String.fromCharCode(parseInt(code, 8)));
    const isLocal = source.startsWith('/dev/') || POOLS.includes(type);
    if (!isLocal || SYSTEM_PATH.test(path) || !options.startsWith('rw')) return [];
    return { disk: type === 'zfs' ? source.replace(/\/.*/, '') : source, path };
  });
}

async function measure(path: string) {
  const { bsize, blocks, bfree, bavail } = await statfs(path);
  return { path, used: (blocks - bfree) * bsize, free: bavail * bsize };
}

/** Where there is no table of mounts, the data folder's disk stands for all. */
export async function readDisks(dataFolder: string): Promise<MachineState['disks']> {
  const mounts = localMounts(await readFile('/proc/self/mounts', 'utf8').catch(() => ''));
  const disks = new Map<string, MachineState['disks'][number]>();
  for (const { disk, path } of mounts.sort((a, b) => a.path.length - b.path.length).slice(0, MOST_MOUNTS)) {
    // A ZFS dataset counts only its own files, so the fullest says most about its pool.
    if (disks.has(disk) && disk.startsWith('/')) continue;
    const found = await measure(path).catch(() => undefined);
    if (found && found.used > (disks.get(disk)?.used ?? -1)) disks.set(disk, found);
  }
  return disks.size > 0 ? [...disks.values()].slice(0, MOST_DISKS) : [await measure(dataFolder)];
}
