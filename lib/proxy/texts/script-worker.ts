/** The thread that parses scripts, so that other requests do not wait. */
import { parentPort } from 'node:worker_threads';
import { runTextJob, type TextJob } from './text-job';

export interface Order {
  raw: Uint8Array<ArrayBuffer>;
  job: TextJob;
}

parentPort?.on('message', ({ raw, job }: Order) => {
  void runTextJob(Buffer.from(raw.buffer, raw.byteOffset, raw.length), job)
    // A body that does not decompress goes to the browser as it came.
    .catch(() => undefined)
    // In memory of its own, the result is handed over, where the main thread would otherwise copy it.
    .then((result) => result && new Uint8Array(result))
    .then((bytes) => parentPort?.postMessage(bytes, bytes ? [bytes.buffer] : []));
});
