import { setImmediate } from 'node:timers/promises';
import { InputError } from '../../../core/errors.ts';
import { runTask } from '../../tasks.ts';
import { failureOf } from '../failure.ts';
import { type Job, TaskFault } from './job.ts';

/** Runs a job on the engine's own thread. It can be cancelled only when it emits. */
export async function runInline({ task, input, signal, onPartial }: Job): Promise<unknown> {
  let inListener = false;
  try {
    await setImmediate();
    signal?.throwIfAborted();
    return await runTask(task, input, (partial) => {
      signal?.throwIfAborted();
      inListener = true;
      onPartial(partial);
      inListener = false;
      return setImmediate();
    });
  } catch (error) {
    if (inListener || signal?.aborted || error instanceof InputError) throw error;
    throw new TaskFault(failureOf(error).message, { cause: error });
  }
}
