import { createHash, type Hash } from 'node:crypto';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { TextJob } from './text-job';

/** Other requests get a turn after this many chunks, of up to 64 KB each. */
export const CHUNKS_PER_TURN = 4;

/** A script or style sheet, and what is to be done with it. It is hashed as it arrives, so that no request waits long. */
export class HeldText {
  readonly chunks: Buffer[] = [];
  size = 0;
  private readonly hash: Hash;
  private digest: string | undefined;

  constructor(readonly job: TextJob) {
    this.hash = createHash('sha256').update(JSON.stringify(job));
  }

  add(chunk: Buffer): this {
    this.chunks.push(chunk);
    this.size += chunk.length;
    this.hash.update(chunk);
    return this;
  }

  /** Names the result. */
  get key(): string {
    return (this.digest ??= this.hash.digest('hex'));
  }

  /** In memory of their own, which can be handed to a worker without a copy. */
  async toBytes(): Promise<Uint8Array<ArrayBuffer>> {
    const bytes = Buffer.allocUnsafeSlow(this.size);
    let at = 0;
    for (const [index, chunk] of this.chunks.entries()) {
      at += chunk.copy(bytes, at);
      if (index % CHUNKS_PER_TURN === CHUNKS_PER_TURN - 1) await nextTurn();
    }
    return bytes;
  }
}
