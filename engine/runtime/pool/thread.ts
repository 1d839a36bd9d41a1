import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { InputError } from '../../../core/errors.ts';
import { tuneCompiler } from './compiler-flags.ts';
import { type FromWorker, type Job, TaskFault, type ToWorker } from './job.ts';
import type { SharedHeap } from './shared-heap.ts';

const START_PATIENCE = 60_000;
const MEMORY_CHECK_EVERY = 100;
const MEGABYTE = 2 ** 20;
const OUT_OF_MEMORY = 'The worker ran out of memory.';

/** One worker, which runs one job at a time. A job that is cancelled or goes wrong ends it. */
export class Thread {
  alive = true;
  readonly #worker: Worker;
  readonly #memoryMb: number;
  readonly #heap: SharedHeap;

  private constructor(worker: Worker, memoryMb: number, heap: SharedHeap) {
    this.#worker = worker;
    this.#memoryMb = memoryMb;
    this.#heap = heap;
    const die = (): void => {
      this.alive = false;
    };
    worker.on('error', die).on('exit', die);
  }

  /** Rejects where the worker will not start. */
  static async start(path: string, memoryMb: number, heap: SharedHeap): Promise<Thread> {
    tuneCompiler();
    let thread: Thread | undefined;
    try {
      // Reaching V8's own limit can abort the whole process, so it is set well above the one that is watched.
      const resourceLimits = { maxOldGenerationSizeMb: memoryMb + 2048 };
      const worker = new Worker(path, { execArgv: [], resourceLimits });
      thread = new Thread(worker, memoryMb, heap);
      const exited = new AbortController();
      worker.once('exit', () => exited.abort());
      await once(worker, 'message', { signal: AbortSignal.any([exited.signal, AbortSignal.timeout(START_PATIENCE)]) });
      worker.unref();
      return thread;
    } catch (error) {
      await thread?.end();
      throw (error as Error).name === 'AbortError' ? new Error('It gave no sign of life.') : error;
    }
  }

  /** Counts typed arrays too, which V8's limit does not. Gives the function that stops watching. */
  #watchMemory(onExceeded: () => void): () => void {
    let watching = true;
    const check = async (): Promise<void> => {
      // It rejects once the worker has ended, which is reported by its own event.
      const use = await this.#worker.getHeapStatistics().catch(() => null);
      if (!use || !watching) return;
      const isOverOwnLimit = use.used_heap_size + use.external_memory > this.#memoryMb * MEGABYTE;
      if (isOverOwnLimit || this.#heap.mustGiveWay(this, use.used_heap_size)) onExceeded();
      else timer.refresh();
    };
    const timer = setTimeout(check, MEMORY_CHECK_EVERY);
    return () => {
      watching = false;
      this.#heap.release(this);
      clearTimeout(timer);
    };
  }

  async run({ task, input, signal, patience, onPartial }: Job): Promise<unknown> {
    signal?.throwIfAborted();
    const worker = this.#worker;
    const { promise, resolve, reject } = Promise.withResolvers<unknown>();
    // Estimation never yields, so ending the thread is the only way to stop it at once.
    const abandon = (reason: unknown): void => {
      void this.end();
      reject(reason);
    };
    const watchdog = setTimeout(
      () => abandon(new TaskFault(`The worker gave no sign of life for ${patience / 1000} s and was stopped.`)),
      patience,
    );
    const onAbort = (): void => abandon(signal?.reason);
    const onExit = (): void => abandon(new TaskFault('The worker stopped unexpectedly.'));
    const onError = ({ code, message }: NodeJS.ErrnoException): void =>
      abandon(new TaskFault(code === 'ERR_WORKER_OUT_OF_MEMORY' ? OUT_OF_MEMORY : `The worker crashed: ${message}`));
    const stopWatching = this.#watchMemory(() => abandon(new TaskFault(OUT_OF_MEMORY)));
    const onMessage = (message: FromWorker): void => {
      if (!this.alive) return;
      watchdog.refresh();
      if (message.type === 'result') resolve(message.output);
      if (message.type === 'failure') {
        reject(new (message.failure.kind === 'input' ? InputError : TaskFault)(message.failure.message));
      }
      try {
        if (message.type === 'partial') onPartial(message.partial);
      } catch (error) {
        abandon(error);
      }
    };
    signal?.addEventListener('abort', onAbort);
    worker.on('message', onMessage).on('error', onError).on('exit', onExit);
    try {
      worker.postMessage({ task, input } satisfies ToWorker);
      return await promise;
    } finally {
      clearTimeout(watchdog);
      stopWatching();
      signal?.removeEventListener('abort', onAbort);
      worker.off('message', onMessage).off('error', onError).off('exit', onExit);
    }
  }

  async end(): Promise<void> {
    this.alive = false;
    await this.#worker.terminate();
  }
}
