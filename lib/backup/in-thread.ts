import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { Refusal } from '../config/refusal';
import { packageRoot } from '../basics/package-root';
import type { Files } from './files';
import type { Order, Outcome } from './worker';

const asBuffer = ({ buffer, byteOffset, length }: Uint8Array) => Buffer.from(buffer, byteOffset, length);

async function run<Result>(order: Order): Promise<Result> {
  const worker = new Worker(join(packageRoot, 'dist', 'backup-worker.js'), { workerData: order });
  const [outcome] = (await once(worker, 'message')) as [Outcome<Result>];
  if ('refusal' in outcome) throw new Refusal(outcome.refusal.kind, outcome.refusal.message);
  return outcome.result;
}

export const encryptInThread = (bytes: Buffer, passphrase: string): Promise<Buffer> =>
  run<Uint8Array>({ task: 'encrypt', bytes, passphrase }).then(asBuffer);

/** Decrypts a backup if need be, unpacks it and checks it. */
export async function openInThread(bytes: Buffer, passphrase: string): Promise<Files> {
  const files = await run<Map<string, Uint8Array>>({ task: 'open', bytes, passphrase });
  return new Map([...files].map(([path, content]) => [path, asBuffer(content)]));
}
