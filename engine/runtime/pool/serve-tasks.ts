import { parentPort } from 'node:worker_threads';
import type { runTask } from '../../tasks.ts';
import { failureOf } from '../failure.ts';
import type { FromWorker, ToWorker } from './job.ts';

function post(message: FromWorker): void {
  parentPort?.postMessage(message);
}

/** The worker's side of the pool. */
export function serveTasks(run: typeof runTask): void {
  parentPort?.on('message', async ({ task, input }: ToWorker) => {
    try {
      post({ type: 'result', output: await run(task, input, (partial) => post({ type: 'partial', partial })) });
    } catch (error) {
      post({ type: 'failure', failure: failureOf(error) });
    }
  });
  post({ type: 'ready' });
}
