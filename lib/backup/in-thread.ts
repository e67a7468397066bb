import { join } from 'node:path';
import { askThread } from '../basics/threads';
import { packageRoot } from '../basics/package-root';
import type { Files } from './files';
import type { Order } from './worker';

const asBuffer = ({ buffer, byteOffset, length }: Uint8Array) => Buffer.from(buffer, byteOffset, length);

const run = <Result>(order: Order) =>
  askThread<Result>(join(packageRoot, 'dist', 'backup-worker.js'), { workerData: order });

export const encryptInThread = (bytes: Buffer, passphrase: string): Promise<Buffer> =>
  run<Uint8Array>({ task: 'encrypt', bytes, passphrase }).then(asBuffer);

/** Decrypts a backup if need be, unpacks it and checks it. */
export async function openInThread(bytes: Buffer, passphrase: string): Promise<Files> {
  const files = await run<Map<string, Uint8Array>>({ task: 'open', bytes, passphrase });
  return new Map([...files].map(([path, content]) => [path, asBuffer(content)]));
}
