import { parseAnswerHead, type AnswerHead } from './answer-head';
import { notHttp } from './errors';

const MOST_HEAD_BYTES = 256 * 1024;
/** Most heads are shorter, so little of a body is turned into text in search of the head's end. */
const STEP_BYTES = 512;

const EMPTY_LINE = /\n\r?\n/g;
const START_OF_HTTP = /^[\r\n]*(?:HTTP\/|(?:H(?:TT?|TTP)?)?$)/;

/** Collects an answer's head from the bytes as they come. Interim answers, such as 100 and 103, are passed over. */
export class HeadReader {
  private text = '';
  private seenBytes = 0;

  get hasBegun(): boolean {
    return this.seenBytes > 0;
  }

  /** Gives the head once it is whole, and the bytes that follow it. */
  read(bytes: Buffer): [AnswerHead, Buffer] | undefined {
    for (let at = 0; at < bytes.length;) {
      const before = this.text.length;
      this.text += bytes.toString('latin1', at, at + Math.max(STEP_BYTES, before));
      EMPTY_LINE.lastIndex = Math.max(0, before - 2);
      const isWhole = EMPTY_LINE.test(this.text);
      const taken = (isWhole ? EMPTY_LINE.lastIndex : this.text.length) - before;
      at += taken;
      if ((this.seenBytes += taken) > MOST_HEAD_BYTES) throw notHttp('its headers are over 256 KB');

      if (isWhole) {
        const head = parseAnswerHead(this.text.slice(0, before + taken));
        if (head.status >= 200 || head.status === 101) return [head, bytes.subarray(at)];
        this.text = '';
      } else if (!START_OF_HTTP.test(this.text)) throw notHttp('no status line');
    }
    return undefined;
  }
}
