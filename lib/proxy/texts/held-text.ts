import { createHash, type Hash } from 'node:crypto';
import { takingTurns } from '../../basics/turns';
import type { TextJob } from './text-job';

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
    const giveWay = takingTurns();
    for (const chunk of this.chunks) {
      at += chunk.copy(bytes, at);
      await giveWay();
    }
    return bytes;
  }
}
