import type { TaskName } from '../../tasks.ts';
import type { Failure } from '../protocol.ts';

export interface Job {
  task: TaskName;
  input: unknown;
  signal?: AbortSignal;
  /** Milliseconds without a message after which the task counts as hung. */
  patience: number;
  onPartial(partial: unknown): void;
}

export type ToWorker = Pick<Job, 'task' | 'input'>;

export type FromWorker =
  | { type: 'ready' }
  | { type: 'partial'; partial: unknown }
  | { type: 'result'; output: unknown }
  | { type: 'failure'; failure: Failure };

/** A task threw, hung or took its worker down. The pool goes on with a new worker. */
export class TaskFault extends Error {
  override readonly name = 'TaskFault';
}
