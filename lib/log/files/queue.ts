export const MOST_QUEUED_BYTES = 2 * 1024 * 1024;
/** Lines gather for this long, so that a busy site costs a few writes a second. */
const GATHER_MS = 100;
const RETRY_MS = 1000;

interface QueueParts {
  /** Writes lines from the front, and gives their number. With no lines, it makes sure that the file is there. */
  write: (lines: readonly string[]) => Promise<number>;
  onFailure: (cause: string) => void;
  /** All that waited is written, after a failure or a loss. */
  onRecovery: (dropped: number) => void;
}

/** Stands between whoever logs and the disk. Adding never waits: beyond the limit, a line is dropped and counted. */
export class LineQueue {
  dropped = 0;
  private droppedBefore = 0;
  private failure: string | undefined;
  private lines: string[] = [];
  private bytes = 0;
  private timer: NodeJS.Timeout | undefined;
  private writing: Promise<void> | undefined;

  constructor(private readonly parts: QueueParts) {}

  get problem(): string | undefined {
    return this.failure ?? (this.dropped > this.droppedBefore ? 'The disk is too slow.' : undefined);
  }

  add(line: string): void {
    const bytes = Buffer.byteLength(line);
    if (this.bytes + bytes > MOST_QUEUED_BYTES) {
      this.dropped++;
      return;
    }
    this.lines.push(line);
    this.bytes += bytes;
    this.flushIn(GATHER_MS);
  }

  /** Resolves when all that waits is written, or the disk has refused it. */
  async flush(): Promise<void> {
    await (this.writing ??= this.writeWaiting());
    if (this.lines.length > 0 && !this.failure) await (this.writing ??= this.writeWaiting());
  }

  /** For a log that is switched off. What the disk refuses is given up, so that nothing goes on trying. */
  async end(isStillOff: () => boolean): Promise<void> {
    await (this.lines.length > 0 ? this.flush() : this.writing);
    if (this.writing || !isStillOff()) return;
    clearTimeout(this.timer);
    this.droppedBefore = this.dropped += this.lines.length;
    [this.lines, this.bytes, this.timer, this.failure] = [[], 0, undefined, undefined];
  }

  private flushIn(ms: number): void {
    if (!this.writing) this.timer ??= setTimeout(() => (this.writing ??= this.writeWaiting()), ms).unref();
  }

  private async writeWaiting(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    try {
      let left = this.lines.length;
      do {
        const written = this.lines.splice(0, await this.parts.write(this.lines.slice(0, left)));
        for (const line of written) this.bytes -= Buffer.byteLength(line);
        left -= written.length;
      } while (left > 0);
      this.noteSuccess();
    } catch (error) {
      this.noteFailure((error as Error).message);
    }
    this.writing = undefined;
    if (this.failure) this.flushIn(RETRY_MS);
    else if (this.lines.length > 0) this.flushIn(GATHER_MS);
  }

  private noteSuccess(): void {
    if (!this.problem) return;
    const dropped = this.dropped - this.droppedBefore;
    this.droppedBefore = this.dropped;
    this.failure = undefined;
    this.parts.onRecovery(dropped);
  }

  private noteFailure(cause: string): void {
    const isNew = !this.failure;
    this.failure = cause;
    if (isNew) this.parts.onFailure(cause);
  }
}
