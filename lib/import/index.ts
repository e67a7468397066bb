import { join } from 'node:path';
import { oneAtATime } from '../basics/one-at-a-time';
import { packageRoot } from '../basics/package-root';
import { Refusal } from '../config/refusal';
import { askThread } from '../basics/threads';
import type { Given } from './reading';
import type { Source } from './source';

export { planImport } from './plan';

const LONGEST_SECONDS = 60;
const MOST_HEAP_MB = 1024;

const inTurn = oneAtATime();

/** In a thread, since a small file can expand to much work. The formats then take no memory in the server either. */
export const readInThread = (given: Given): Promise<Source> =>
  inTurn(() =>
    askThread<Source>(
      join(packageRoot, 'dist', 'import-worker.js'),
      { workerData: given, resourceLimits: { maxOldGenerationSizeMb: MOST_HEAP_MB } },
      AbortSignal.timeout(LONGEST_SECONDS * 1000),
    ).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'ABORT_ERR' && error.code !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
      const limits = `${LONGEST_SECONDS} seconds and ${MOST_HEAP_MB} MB of memory`;
      throw new Refusal('too_large', `The files could not be read within ${limits}. Import them in parts.`);
    }),
  );
