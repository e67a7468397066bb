import { once } from 'node:events';
import { totalmem } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { packageRoot } from '../../basics/package-root';
import type { Order } from './script-worker';

const IDLE_MS = 10_000;
const LONGEST_JOB_MS = 120_000;
const SLOW_JOB_MS = 1000;
const LARGE_BYTES = 256 * 1024;

/** A script that needs more fails alone, where the system would kill the whole process. */
const HEAP_MEGABYTES = Math.min(2048, Math.min(process.constrainedMemory() || Infinity, totalmem()) / 2 / 2 ** 20);

interface Task {
  order: Order;
  size: number;
  app: string;
  resolve(bytes: Buffer | undefined): void;
  reject(error: unknown): void;
}

/** Scripts shrink to about a quarter when compressed. */
const sizeOf = ({ raw, job }: Order) => raw.length * (job.codingsIn.length > 0 ? 4 : 1);

/** One thread that takes one order at a time. It starts when needed and ends when idle, giving its memory back. */
class Lane {
  private worker: Worker | undefined;
  private idle: NodeJS.Timeout | undefined;
  private readonly waiting: Task[] = [];
  private current: Task | undefined;
  private isSlow = false;

  /** `detour` takes other apps' tasks while one is slow. A file's size does not tell: it may be a compression bomb. */
  constructor(private readonly detour?: Lane) {}

  get isBusyWithLarge(): boolean {
    return (this.current?.size ?? 0) > LARGE_BYTES;
  }

  add(task: Task): void {
    if (this.detour && this.isSlow && task.app !== this.current?.app) return this.detour.add(task);
    this.waiting.push(task);
    if (!this.current) void this.workThrough();
  }

  /** Smallest first: the chunk that a page is waiting for must not queue behind the bundles that it prefetches. */
  private async workThrough(): Promise<void> {
    const takeSmallest = () => (this.current = this.waiting.sort((a, b) => b.size - a.size).pop());
    for (let task = takeSmallest(); task; task = takeSmallest()) {
      const patience = setTimeout(() => this.letOthersPass(), SLOW_JOB_MS).unref();
      await this.work(task.order).then(task.resolve, task.reject);
      clearTimeout(patience);
      this.isSlow = false;
    }
  }

  private letOthersPass(): void {
    this.isSlow = true;
    for (const task of this.waiting.splice(0)) this.add(task);
  }

  private async work(order: Order): Promise<Buffer | undefined> {
    clearTimeout(this.idle);
    const resourceLimits = { maxOldGenerationSizeMb: HEAP_MEGABYTES, stackSizeMb: 8 };
    this.worker ??= new Worker(join(packageRoot, 'dist', 'script-worker.js'), { resourceLimits });
    this.worker.unref();
    this.worker.postMessage(order, [order.raw.buffer]);
    try {
      const signal = AbortSignal.timeout(LONGEST_JOB_MS);
      const [bytes] = (await once(this.worker, 'message', { signal })) as [Uint8Array | undefined];
      this.idle = setTimeout(() => this.stop(), IDLE_MS).unref();
      return bytes && Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    } catch (error) {
      this.stop();
      throw error;
    }
  }

  private stop(): void {
    void this.worker?.terminate();
    this.worker = undefined;
  }
}

/**
 * One lane does most of the work, since a thread that has parsed before is several times faster. Small files go
 * round it while it is busy with a large one, and other apps' files go round any lane that is slow.
 */
export class WorkerPool {
  private readonly detour = new Lane();
  private readonly main = new Lane(this.detour);
  private readonly bypass = new Lane(this.detour);

  run(order: Order): Promise<Buffer | undefined> {
    const size = sizeOf(order);
    const lane = this.main.isBusyWithLarge && size <= LARGE_BYTES ? this.bypass : this.main;
    return new Promise((resolve, reject) => lane.add({ order, size, app: order.job.mount.prefix, resolve, reject }));
  }
}
