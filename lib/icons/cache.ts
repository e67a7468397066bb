import { createHash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { BoundedFolder } from '../basics/bounded-folder';

export const RETRY_AFTER_MS = 10 * 60_000;

type Download = () => Promise<Buffer | undefined>;

/** Downloads, kept in a folder of bounded size. One that failed is not tried again for a while. */
export class DownloadCache {
  private readonly folder: BoundedFolder;
  private readonly failed = new LRUCache<string, true>({ max: 5000, ttl: RETRY_AFTER_MS });
  private readonly underWay = new Map<string, ReturnType<Download>>();

  constructor(
    path: string,
    private readonly onWriteError: (error: unknown) => void,
    limits = { files: 1500, bytes: 32 * 1024 * 1024 },
  ) {
    this.folder = new BoundedFolder(path, limits);
  }

  /** A copy that is past `maxAgeMs` is renewed, and still serves if that fails. */
  async get(key: string, maxAgeMs: number, download: Download): ReturnType<Download> {
    const name = createHash('sha256').update(key).digest('hex');
    const kept = await this.folder.read(name);
    if ((kept && kept.ageMs < maxAgeMs) || this.failed.has(name)) return kept?.bytes;
    const renewal = this.underWay.get(name) ?? this.renew(name, download).finally(() => this.underWay.delete(name));
    this.underWay.set(name, renewal);
    return (await renewal) ?? kept?.bytes;
  }

  private async renew(name: string, download: Download): ReturnType<Download> {
    const bytes = await download();
    if (bytes) await this.folder.write(name, bytes).catch(this.onWriteError);
    else this.failed.set(name, true);
    return bytes;
  }
}
