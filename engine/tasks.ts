/**
 * The work that runs on the pool. A task is a module that exports `run(input, emit?)`. What goes in and out must
 * survive a structured clone.
 */
const TASKS = {
  fits: () => import('./study/fits-task.ts'),
  describe: () => import('./diagnostics/tasks/describe.ts'),
  diagnose: () => import('./diagnostics/tasks/diagnose.ts'),
  select: () => import('./diagnostics/tasks/select.ts'),
  bootstrap: () => import('./diagnostics/tasks/bootstrap.ts'),
  sizePower: () => import('./diagnostics/tasks/size-power.ts'),
  subSample: () => import('./diagnostics/tasks/sub-sample.ts'),
  export: () => import('./report/export-task.ts'),
  simulate: () => import('./model/simulate-task.ts'),
  forecast: () => import('./forecast/task.ts'),
  roll: () => import('./backtest/tasks/roll.ts'),
  score: () => import('./backtest/tasks/score.ts'),
  portfolioRisk: () => import('./risk/tasks/portfolio.ts'),
  rollPortfolio: () => import('./risk/tasks/roll.ts'),
  implied: () => import('./hedge/tasks/implied.ts'),
  hedge: () => import('./hedge/tasks/hedge.ts'),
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
