import { createHash } from 'node:crypto';
import { averageForecasts, movingSums } from '../../core/backtest/judge.ts';
import { type Checkpoint, type ForecastColumns, type RollingForecasts, rowsOf } from '../../core/backtest/rolling.ts';
import { InputError } from '../../core/errors.ts';
import { specLabel } from '../../core/spec/spec.ts';
import type { Spec } from '../../core/types.ts';
import { formatList } from '../../present/format.ts';
import type { Context } from '../runtime/context.ts';
import { TaskFault } from '../runtime/pool/job.ts';
import { inLanes } from '../runtime/pool/lanes.ts';
import { sharedProgress } from '../runtime/shared-progress.ts';
import type { Backtest, BacktestModel } from './api.ts';
import type { BacktestPlan } from './plan.ts';

/** What lets a backtest go on over new rows. */
export interface Checkpoints {
  /** The returns that the forecasts have read, and their `inputsHash`. */
  known: number;
  hash: string;
  /** By label. */
  models: Record<string, Checkpoint>;
}

export interface BacktestOutcome {
  backtest: Backtest;
  checkpoints: Checkpoints;
}

type Rolled = { spec: Spec; label: string } & (RollingForecasts | { failure: string });

const AVERAGE = { spec: null, label: 'average', refits: 0, failedRefits: 0, restarts: 0 };

/** Of all that decides the forecasts from the first `known` returns. */
export function inputsHash({ sample, specs }: BacktestPlan, known: number): string {
  const hash = createHash('sha256');
  const outline = JSON.stringify([specs, rowsOf(sample, 0, known)], (_, value) => {
    if (!(value instanceof Float64Array)) return value;
    hash.update(value);
    return value.length;
  });
  return hash.update(outline).digest('hex');
}

function appended(earlier: BacktestModel, later: RollingForecasts): RollingForecasts {
  const join = (first: number[], second: Float64Array): Float64Array => Float64Array.from(first.concat([...second]));
  const { variances, valueAtRisk, expectedShortfall = [] } = earlier;
  return {
    ...later,
    variances: join(variances, later.variances),
    valueAtRisk: valueAtRisk.map((column, level) => join(column, later.valueAtRisk[level])),
    expectedShortfall: expectedShortfall.map((column, level) => join(column, later.expectedShortfall[level])),
  };
}

/** A model that cannot be fitted, or takes its worker down, never stops the others. */
async function rollAll(plan: BacktestPlan, context: Context, earlier?: BacktestOutcome): Promise<Rolled[]> {
  const { sample, settings, specs } = plan;
  const rows = plan.proxy.length;
  const report = sharedProgress(context, rows * specs.length);
  const rolled: Rolled[] = [];
  await inLanes(specs.entries(), context.pool.size, async ([index, spec], signal) => {
    const label = specLabel(spec);
    const options = { batch: true, signal, onPartial: (done: number) => report(done, index) };
    const failure = earlier?.backtest.failed.find((model) => model.label === label)?.reason;
    const from = earlier?.checkpoints.models[label];
    const result = failure
      ? { failure }
      : await context.pool.run('roll', { sample, spec, settings, from }, options).catch((error) => {
          if (error instanceof TaskFault || error instanceof InputError) return { failure: error.message };
          throw error;
        });
    const stored = earlier?.backtest.models.find((model) => model.label === label);
    rolled[index] = { spec, label, ...(stored && 'variances' in result ? appended(stored, result) : result) };
    report(rows, index);
  });
  return rolled;
}

function methodNotes(models: { label: string; checkpoint: Checkpoint }[]): string[] {
  const medians = models.filter(({ checkpoint }) => checkpoint.method === 'median').map(({ label }) => label);
  if (medians.length === 0) return [];
  return [
    `The expected variance of ${formatList(medians)} does not always exist beyond one step. There the median stands in, as in a forecast, which tends to be low by QLIKE and MSE.`,
  ];
}

/** With `earlier`, only the rows after it are forecast. Every test is made again, over all the rows. */
export async function runBacktest(
  plan: BacktestPlan,
  context: Context,
  earlier?: BacktestOutcome,
): Promise<BacktestOutcome> {
  const { sample, settings, proxy } = plan;
  const rolled = await rollAll(plan, context, earlier);
  const finished = rolled.filter((each) => 'variances' in each);
  const failed = rolled.flatMap(({ spec, label, ...rest }) =>
    'failure' in rest ? [{ spec, label, reason: rest.failure }] : [],
  );
  if (finished.length === 0) throw new InputError(`${failed[0].label} cannot be backtested. ${failed[0].reason}`);

  const notes = [...plan.notes, ...methodNotes(finished)];
  const candidates: (Omit<BacktestModel, keyof ForecastColumns | 'qlike' | 'mse' | 'coverage'> & ForecastColumns)[] =
    finished.map(({ checkpoint, ...rest }) => rest);
  if (settings.combine && finished.length > 1) {
    candidates.push({ ...AVERAGE, ...averageForecasts(finished) });
    notes.push(`The average is the mean of the other ${finished.length} models’ variance, VaR and ES.`);
  } else if (settings.combine) notes.push('With one model there is no average to add.');

  const returns = movingSums(sample.returns.subarray(settings.window), settings.horizon ?? 1);
  const verdicts = await context.pool.run('score', { models: candidates, outcomes: { returns, proxy }, settings });
  const models = candidates.map(
    ({ variances, valueAtRisk, expectedShortfall, ...rest }, i): BacktestModel => ({
      ...rest,
      ...verdicts[i],
      variances: Array.from(variances),
      valueAtRisk: valueAtRisk.map((column) => Array.from(column)),
      expectedShortfall: expectedShortfall.map((column) => Array.from(column)),
    }),
  );
  const backtest = {
    unit: sample.unit,
    settings,
    returns: Array.from(returns),
    dates: sample.dates && Array.from(sample.dates.subarray(settings.window - 1)),
    proxy: Array.from(proxy, (value) => (Number.isNaN(value) ? null : value)),
    models: models.sort((a, b) => a.qlike.rank - b.qlike.rank),
    failed,
    notes,
  };
  // The last return is only a target, so it may yet change, as that of an unfinished week does.
  const known = sample.returns.length - 1;
  const stopped = Object.fromEntries(finished.map(({ label, checkpoint }) => [label, checkpoint]));
  return { backtest, checkpoints: { known, hash: inputsHash(plan, known), models: stopped } };
}
