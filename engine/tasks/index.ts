/**
 * The work that runs on the pool. A task is a module that exports `run(input, emit?)`. What goes in and out must
 * survive a structured clone.
 */
const TASKS = {
  fits: () => import('./fits.ts'),
  describe: () => import('./diagnostics/describe.ts'),
  diagnose: () => import('./diagnostics/diagnose.ts'),
  select: () => import('./diagnostics/select.ts'),
  bootstrap: () => import('./diagnostics/bootstrap.ts'),
  sizePower: () => import('./diagnostics/size-power.ts'),
  subSample: () => import('./diagnostics/sub-sample.ts'),
  export: () => import('./export.ts'),
  simulate: () => import('./simulate.ts'),
  forecast: () => import('./forecast/forecast.ts'),
  roll: () => import('./forecast/roll.ts'),
  score: () => import('./forecast/score.ts'),
  implied: () => import('./forecast/implied.ts'),
  hedge: () => import('./forecast/hedge.ts'),
};

/**
 * Sends a part of the result ahead, which also shows that the task is alive. Awaiting it is optional: without workers,
 * that is what lets a cancel through.
 */
export type Emit<Partial> = (partial: Partial) => void | Promise<void>;

export type TaskName = keyof typeof TASKS;
type Run<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>['run'];
export type TaskInput<Name extends TaskName> = Parameters<Run<Name>>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<Run<Name>>>;
export type TaskPartial<Name extends TaskName> =
  Parameters<Run<Name>> extends [unknown, Emit<infer Partial>] ? Partial : never;

export async function runTask(name: TaskName, input: unknown, emit: Emit<unknown>): Promise<unknown> {
  const task: { run(input: never, emit: Emit<unknown>): unknown } = await TASKS[name]();
  return task.run(input as never, emit);
}
