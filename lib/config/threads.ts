// Work that would hold up every request runs in a thread of its own. A refusal would lose its kind on the way back.
import { once } from 'node:events';
import { parentPort, Worker, type WorkerOptions } from 'node:worker_threads';
import { isRefusal, Refusal } from './refusal';

type Outcome<Result> = { result: Result } | { refusal: Pick<Refusal, 'kind' | 'message'> };

export async function askThread<Result>(file: string, options: WorkerOptions, signal?: AbortSignal): Promise<Result> {
  const worker = new Worker(file, options);
  try {
    const [outcome] = (await once(worker, 'message', { signal })) as [Outcome<Result>];
    if ('refusal' in outcome) throw new Refusal(outcome.refusal.kind, outcome.refusal.message);
    return outcome.result;
  } finally {
    void worker.terminate();
  }
}

export async function answerFromThread(work: () => Promise<unknown>): Promise<void> {
  try {
    parentPort?.postMessage({ result: await work() });
  } catch (error) {
    if (!isRefusal(error)) throw error;
    parentPort?.postMessage({ refusal: { kind: error.kind, message: error.message } });
  }
}
