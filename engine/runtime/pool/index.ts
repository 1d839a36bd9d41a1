import { availableParallelism, totalmem } from 'node:os';
import { dirname, extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { TaskInput, TaskName, TaskOutput, TaskPartial } from '../../tasks.ts';
import { runInline } from './inline.ts';
import type { Job } from './job.ts';
import { inLanes } from './lanes.ts';
import { SHARED_HEAP_MB, SharedHeap } from './shared-heap.ts';
import { Thread } from './thread.ts';

export interface PoolOptions {
  /** One a core by default. With 0, tasks run on the engine's own thread. */
  workers?: number;
  /** By default the worker's entry beside this file. */
  workerPath?: string;
  /** What one worker may use before it is stopped. By default a share of the machine's memory. */
  workerMemoryMb?: number;
  /** What the workers' JavaScript objects may take together. Unlimited outside Electron. */
  sharedHeapMb?: number;
  /** Milliseconds of silence after which a task counts as hung, whatever the task asks for. */
  patience?: number;
}

interface RunOptions<Name extends TaskName> {
  signal?: AbortSignal;
  onPartial?(partial: TaskPartial<Name>): void;
  /** One of many. It waits its turn, where a lone task gets a spare worker at once. */
  batch?: boolean;
  patience?: number;
}

interface MapOptions<Name extends TaskName> {
  signal?: AbortSignal;
  onPartial?(partial: TaskPartial<Name>, index: number): void;
  onResult?(output: TaskOutput<Name>, index: number): void;
}

export interface Pool {
  /** How many parts to split work into: at least 1. */
  size: number;
  /** Starts a worker unless there is one. Where none will start, gives what to tell the user. */
  check(): Promise<string | null>;
  /** Rejects with the task's InputError, with a TaskFault, or with the signal's reason. */
  run<Name extends TaskName>(task: Name, input: TaskInput<Name>, options?: RunOptions<Name>): Promise<TaskOutput<Name>>;
  /** Runs a batch, taking turns with other batches, and gives the outputs in order. One failure stops it. */
  map<Name extends TaskName>(
    task: Name,
    inputs: TaskInput<Name>[],
    options?: MapOptions<Name>,
  ): Promise<TaskOutput<Name>[]>;
  close(): Promise<void>;
}

const DEFAULT_PATIENCE = 15 * 60_000;
const LEAST_MEMORY_MB = 2048;
const MOST_DEFAULT_WORKERS = 16;

/** In the bundle every chunk lies beside it. */
function workerEntry(): string {
  const here = fileURLToPath(import.meta.url);
  return join(dirname(here), extname(here) === '.ts' ? '../../worker.ts' : 'worker.js');
}

export function createPool(
  {
    workers = Math.min(availableParallelism(), MOST_DEFAULT_WORKERS),
    workerPath = workerEntry(),
    workerMemoryMb = Math.max(LEAST_MEMORY_MB, Math.floor(totalmem() / 2 ** 20 / (workers + 2))),
    sharedHeapMb = SHARED_HEAP_MB,
    patience,
  }: PoolOptions = {},
  onWarning?: (warning: string) => void,
): Pool {
  const size = Math.max(workers, 1);
  const threads = new Set<Thread>();
  const idle: Thread[] = [];
  const waiting = new Set<{ batch: boolean; admit(): void }>();
  const running = { batch: 0, lone: 0 };
  const heap = new SharedHeap(sharedHeapMb);
  let canStartWorkers = workers > 0;
  let fault: string | null = null;

  function admitWaiting(): void {
    for (const entry of [...waiting].sort((a, b) => Number(a.batch) - Number(b.batch))) {
      // Batches never take the one slot beyond the pool's size, so a view need not wait for a long run.
      if (running.batch + running.lone > size || (entry.batch && running.batch === size)) return;
      running[entry.batch ? 'batch' : 'lone']++;
      waiting.delete(entry);
      entry.admit();
    }
  }

  async function takeSlot(batch: boolean, signal?: AbortSignal): Promise<void> {
    signal?.throwIfAborted();
    const { promise, resolve, reject } = Promise.withResolvers<void>();
    const entry = { batch, admit: resolve };
    const leave = (): void => {
      if (waiting.delete(entry)) reject(signal?.reason);
    };
    signal?.addEventListener('abort', leave);
    waiting.add(entry);
    admitWaiting();
    await promise.finally(() => signal?.removeEventListener('abort', leave));
  }

  async function takeThread(): Promise<Thread | null> {
    for (let thread = idle.pop(); thread; thread = idle.pop()) {
      if (thread.alive) return thread;
      threads.delete(thread);
    }
    if (!canStartWorkers) return null;
    try {
      const thread = await Thread.start(workerPath, workerMemoryMb, heap);
      threads.add(thread);
      return thread;
    } catch (error) {
      if (canStartWorkers) {
        fault = `A worker thread could not start, so work is slower, and slow to cancel. The results are the same. The cause: ${(error as Error).message}`;
        onWarning?.(fault);
      }
      canStartWorkers = false;
      return null;
    }
  }

  async function run<Name extends TaskName>(
    task: Name,
    input: TaskInput<Name>,
    { signal, onPartial, batch = false, ...options }: RunOptions<Name> = {},
  ): Promise<TaskOutput<Name>> {
    const job: Job = {
      task,
      input,
      signal,
      patience: patience ?? options.patience ?? DEFAULT_PATIENCE,
      onPartial: (partial) => onPartial?.(partial as TaskPartial<Name>),
    };
    await takeSlot(batch, signal);
    const thread = await takeThread();
    try {
      return (await (thread ? thread.run(job) : runInline(job))) as TaskOutput<Name>;
    } finally {
      if (thread) idle.push(thread);
      running[batch ? 'batch' : 'lone']--;
      admitWaiting();
    }
  }

  return {
    size,
    run,
    async check() {
      const thread = threads.size === 0 ? await takeThread() : null;
      if (thread) idle.push(thread);
      return fault;
    },
    async map(task, inputs, { signal, onPartial, onResult } = {}) {
      const outputs = new Array(inputs.length);
      await inLanes(inputs.keys(), size, async (index, failed) => {
        outputs[index] = await run(task, inputs[index], {
          batch: true,
          signal: signal ? AbortSignal.any([signal, failed]) : failed,
          onPartial: (partial) => onPartial?.(partial, index),
        });
        onResult?.(outputs[index], index);
      });
      return outputs;
    },
    async close() {
      canStartWorkers = false;
      await Promise.all([...threads].map((thread) => thread.end()));
    },
  };
}
