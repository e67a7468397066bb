// Work that would hold up every request runs in a thread of its own.
import { once } from 'node:events';
import { parentPort, Worker, type WorkerOptions } from 'node:worker_threads';

/** On its way between threads an error would lose its name and its own fields, which a refusal needs. */
type Outcome<Result> = { result: Result } | { error: object };

export async function askThread<Result>(file: string, options: WorkerOptions, signal?: AbortSignal): Promise<Result> {
  const worker = new Worker(file, options);
  try {
    const [outcome] = (await once(worker, 'message', { signal })) as [Outcome<Result>];
    if ('error' in outcome) throw Object.assign(new Error(), outcome.error);
    return outcome.result;
  } finally {
    void worker.terminate();
  }
}

export async function answerFromThread(work: () => Promise<unknown>): Promise<void> {
  const outcome = await work().then(
    (result) => ({ result }),
    (error: Error) => ({ error: { ...error, name: error.name, message: error.message, stack: error.stack } }),
  );
  parentPort?.postMessage(outcome);
}
