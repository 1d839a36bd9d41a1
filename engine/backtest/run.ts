import { BOOTSTRAP_REPLICATIONS, defaultBlockLength } from '../../core/backtest/confidence-set.ts';
import { coverageTests } from '../../core/backtest/coverage.ts';
import type { RollingForecasts } from '../../core/backtest/rolling.ts';
import { InputError } from '../../core/errors.ts';
import { specLabel } from '../../core/spec/spec.ts';
import type { Spec } from '../../core/types.ts';
import type { SeriesData } from '../../importer/types.ts';
import type { Context } from '../runtime/context.ts';
import { TaskFault } from '../runtime/pool/job.ts';
import { inLanes } from '../runtime/pool/lanes.ts';
import { sharedProgress } from '../runtime/shared-progress.ts';
import type { Backtest, BacktestModel, BacktestRequest } from './api.ts';
import { type BacktestPlan, planBacktest } from './plan.ts';

type Rolled = { spec: Spec; label: string } & (RollingForecasts | { failure: string });

/** A model that cannot be fitted, or takes its worker down, never stops the others. */
async function rollAll({ sample, settings, specs }: BacktestPlan, context: Context): Promise<Rolled[]> {
  const rows = sample.returns.length - settings.window;
  const report = sharedProgress(context, rows * specs.length);
  const rolled: Rolled[] = [];
  await inLanes(specs.entries(), context.pool.size, async ([index, spec], signal) => {
    const options = { batch: true, signal, onPartial: (done: number) => report(done, index) };
    const result = await context.pool.run('roll', { sample, spec, settings }, options).catch((error) => {
      if (error instanceof TaskFault || error instanceof InputError) return { failure: error.message };
      throw error;
    });
    rolled[index] = { spec, label: specLabel(spec), ...result };
    report(rows, index);
  });
  return rolled;
}

export async function runBacktest(
  series: SeriesData,
  rate: SeriesData | undefined,
  request: BacktestRequest,
  context: Context,
): Promise<Backtest> {
  const plan = planBacktest(series, rate, request);
  const { sample, settings, proxy, notes } = plan;
  const rolled = await rollAll(plan, context);
  const finished = rolled.filter((each) => 'variances' in each);
  const failed = rolled.flatMap(({ spec, label, ...rest }) =>
    'failure' in rest ? [{ spec, label, reason: rest.failure }] : [],
  );
  if (finished.length === 0) throw new InputError(`${failed[0].label} cannot be backtested. ${failed[0].reason}`);

  const forecasts = finished.map(({ variances }) => variances);
  const blockLength = defaultBlockLength(proxy.filter((value) => !Number.isNaN(value)).length);
  const bootstrap = { replications: BOOTSTRAP_REPLICATIONS, blockLength, seed: settings.seed };
  const [qlike, mse] = await context.pool.map(
    'score',
    (['qlike', 'mse'] as const).map((loss) => ({ loss, proxy, forecasts, bootstrap })),
  );
  const returns = sample.returns.subarray(settings.window);
  const models = finished.map(
    ({ variances, valueAtRisk, ...rest }, i): BacktestModel => ({
      ...rest,
      qlike: qlike[i],
      mse: mse[i],
      variances: Array.from(variances),
      valueAtRisk: valueAtRisk.map((column) => Array.from(column)),
      coverage: settings.levels.map((level, column) => coverageTests(returns, valueAtRisk[column], level)),
    }),
  );
  return {
    unit: sample.unit,
    settings,
    returns: Array.from(returns),
    dates: sample.dates && Array.from(sample.dates.subarray(settings.window - 1)),
    proxy: Array.from(proxy, (value) => (Number.isNaN(value) ? null : value)),
    models: models.sort((a, b) => a.qlike.rank - b.qlike.rank),
    failed,
    notes,
  };
}
