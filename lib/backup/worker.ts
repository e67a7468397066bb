/** The thread for a backup's scrypt, tar and checksums, which would hold up every request for seconds. */
import { workerData } from 'node:worker_threads';
import { answerFromThread } from '../basics/threads';
import { unpack } from './archive';
import { decrypt, encrypt, isEncrypted } from './passphrase';

const TASKS = {
  encrypt,
  open: async (bytes: Buffer, passphrase: string) =>
    unpack(isEncrypted(bytes) ? await decrypt(bytes, passphrase) : bytes),
};

export interface Order {
  task: keyof typeof TASKS;
  bytes: Uint8Array;
  passphrase: string;
}

const { task, bytes, passphrase } = workerData as Order;
await answerFromThread(() => TASKS[task](Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), passphrase));
