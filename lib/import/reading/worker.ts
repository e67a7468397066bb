import { workerData } from 'node:worker_threads';
import { answerFromThread } from '../../basics/threads';
import { readFiles, type Given } from '.';

await answerFromThread(() => readFiles(workerData as Given));
