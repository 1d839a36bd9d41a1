import type { Emit } from '../tasks.ts';

const PROGRESS_MS = 100;

/** Runs work that yields how much is done, and passes that on a few times a second. */
export async function paced<Result>(work: Generator<number, Result>, emit: Emit<number>): Promise<Result> {
  let emittedAt = performance.now();
  for (let step = work.next(); ; step = work.next()) {
    if (step.done) return step.value;
    if (performance.now() - emittedAt > PROGRESS_MS) {
      await emit(step.value);
      emittedAt = performance.now();
    }
  }
}
