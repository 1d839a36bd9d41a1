import type { Context } from '../../runtime/context.ts';
import { runTask, type TaskInput, type TaskOutput } from '../../tasks.ts';

/** Rows times lags squared, which the regressions' work is in proportion to: about 20,000 returns at 8 lags. */
const BRIEF_WORK = 1_300_000;

/** Tests that end sooner than a worker would start run here. Longer ones go to the pool, where they can be cancelled. */
export async function runBySize<Name extends 'describe' | 'diagnose'>(
  context: Context,
  task: Name,
  input: TaskInput<Name>,
  rows: number,
  lags: number,
): Promise<TaskOutput<Name>> {
  if (rows * Math.max(lags, 8) ** 2 > BRIEF_WORK) return context.pool.run(task, input);
  return (await runTask(task, input, () => {})) as TaskOutput<Name>;
}
