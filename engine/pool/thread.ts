import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { InputError } from '../../core/errors.ts';
import { type FromWorker, type Job, TaskFault, type ToWorker } from './job.ts';

const START_PATIENCE = 60_000;

/** One worker, which runs one job at a time. A job that is cancelled or goes wrong ends it. */
export class Thread {
  alive = true;
  readonly #worker: Worker;

  private constructor(worker: Worker) {
    this.#worker = worker;
    const die = (): void => {
      this.alive = false;
    };
    worker.on('error', die).on('exit', die);
  }

  /** Null where the worker will not start. */
  static async start(path: string, heapMb: number): Promise<Thread | null> {
    let thread: Thread | undefined;
    try {
      const worker = new Worker(path, { execArgv: [], resourceLimits: { maxOldGenerationSizeMb: heapMb } });
      thread = new Thread(worker);
      const exited = new AbortController();
      worker.once('exit', () => exited.abort());
      await once(worker, 'message', { signal: AbortSignal.any([exited.signal, AbortSignal.timeout(START_PATIENCE)]) });
      worker.unref();
      return thread;
    } catch {
      await thread?.end();
      return null;
    }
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
    const onError = (error: NodeJS.ErrnoException): void => {
      const cause = error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? 'ran out of memory.' : `crashed: ${error.message}`;
      abandon(new TaskFault(`The worker ${cause}`));
    };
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
      signal?.removeEventListener('abort', onAbort);
      worker.off('message', onMessage).off('error', onError).off('exit', onExit);
    }
  }

  async end(): Promise<void> {
    this.alive = false;
    await this.#worker.terminate();
  }
}
