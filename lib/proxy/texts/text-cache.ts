import { join } from 'node:path';
import { LRUCache } from 'lru-cache';
import { BoundedFolder } from '../../basics/bounded-folder';
import type { Logger } from '../../log';
import type { HeldText } from './held-text';
import { KnownTexts } from './known-texts';
import { WorkerPool } from './worker-pool';

const IN_MEMORY = { maxSize: 48 * 1024 * 1024, ttl: 10 * 60_000, ttlAutopurge: true };
const ON_DISK = { files: 2000, bytes: 256 * 1024 * 1024 };
/** Anything smaller is parsed again about as fast as it is read. */
const SMALLEST_STORED_BYTES = 16 * 1024;

/** Cached for text that is too large or cannot be read, so that it is not tried again. */
const UNTOUCHED = Buffer.alloc(0);

/**
 * Rewrites each distinct script or style sheet once. The key is a hash of the content, and the backend is asked
 * every time, so one user's file can never reach another.
 */
export class TextCache {
  readonly known = new KnownTexts((key) => this.results.get(key));
  private readonly workers = new WorkerPool();
  private readonly folder: BoundedFolder;
  private readonly pending = new Map<string, Promise<Buffer>>();
  private readonly results = new LRUCache<string, Buffer>({
    ...IN_MEMORY,
    sizeCalculation: (bytes) => bytes.length + 256,
  });

  constructor(
    dataFolder: string,
    private readonly log: Logger,
  ) {
    this.folder = new BoundedFolder(join(dataFolder, 'script-cache'), ON_DISK);
  }

  /** The finished bytes, or nothing if the original should be sent as it came. */
  async rewrite(text: HeldText, { mayStore = false } = {}): Promise<Buffer | undefined> {
    const { key } = text;
    const result = this.results.get(key) ?? (await (this.pending.get(key) ?? this.start(text, mayStore)));
    return result.length === 0 ? undefined : result;
  }

  private start(text: HeldText, mayStore: boolean): Promise<Buffer> {
    const { key } = text;
    const making = mayStore && text.size >= SMALLEST_STORED_BYTES ? this.readOrMake(text) : this.make(text);
    const result = making.then((bytes) => {
      this.results.set(key, bytes);
      this.pending.delete(key);
      return bytes;
    });
    this.pending.set(key, result);
    return result;
  }

  private async readOrMake(text: HeldText): Promise<Buffer> {
    const stored = await this.folder.read(text.key);
    if (stored) return stored.bytes;
    const bytes = await this.make(text);
    const warn = ({ message }: Error) => this.log.warn({ cause: message }, 'A script is cached in memory only');
    if (bytes !== UNTOUCHED) this.folder.write(text.key, bytes).catch(warn);
    return bytes;
  }

  private async make(text: HeldText): Promise<Buffer> {
    const { job } = text;
    try {
      return (await this.workers.run({ raw: await text.toBytes(), job })) ?? UNTOUCHED;
    } catch (error) {
      this.log.warn({ app: job.mount.prefix, cause: (error as Error).message }, 'A script passes unrewritten');
      return UNTOUCHED;
    }
  }
}
