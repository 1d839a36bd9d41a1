import type { Position } from '../forecast/position.ts';
import { BOOTSTRAP_REPLICATIONS, type BootstrapSettings, defaultBlockLength } from './confidence-set.ts';
import type { ForecastColumns } from './rolling.ts';
import { type Score, scoreForecasts, scoreLosses } from './scores.ts';
import { fz0Losses } from './shortfall.ts';
import { type TailTests, tailTests } from './tail-tests.ts';

export interface RankedTailTests extends TailTests {
  /** The rank and tests by `fz0`, where there is one. */
  fz0Score: Score | null;
}

export interface Verdict {
  qlike: Score;
  mse: Score;
  /** By level. */
  coverage: RankedTailTests[];
}

/** What came of each row: the sum of its returns, and the target of its variance, in which NaN is a gap. */
export interface Outcomes {
  returns: Float64Array;
  proxy: Float64Array;
}

export interface JudgeSettings {
  levels: number[];
  horizon?: number;
  position?: Position;
  seed: number;
}

/** The sum of each `horizon` neighbours. */
export function movingSums(values: Float64Array, horizon: number): Float64Array {
  return values.slice(horizon - 1).map((last, row) => {
    let sum = last;
    for (let step = 0; step < horizon - 1; step++) sum += values[row + step];
    return sum;
  });
}

/** The equally weighted mean of the models' variances, VaRs and expected shortfalls. */
export function averageForecasts(models: ForecastColumns[]): ForecastColumns {
  const meanOf = (pick: (model: ForecastColumns) => Float64Array): Float64Array =>
    pick(models[0]).map((_, row) => models.reduce((sum, model) => sum + pick(model)[row], 0) / models.length);
  const byLevel = (name: 'valueAtRisk' | 'expectedShortfall'): Float64Array[] =>
    models[0][name].map((_, level) => meanOf((model) => model[name][level]));
  return {
    variances: meanOf(({ variances }) => variances),
    valueAtRisk: byLevel('valueAtRisk'),
    expectedShortfall: byLevel('expectedShortfall'),
  };
}

/** Ranks the models under every loss, and tests each one's VaR and ES. */
export function judgeForecasts(
  models: ForecastColumns[],
  { returns, proxy }: Outcomes,
  { levels, horizon = 1, position, seed }: JudgeSettings,
): Verdict[] {
  const bootstrapOf = (n: number): BootstrapSettings => ({
    replications: BOOTSTRAP_REPLICATIONS,
    blockLength: defaultBlockLength(n, horizon),
    seed,
  });
  const variances = models.map((model) => model.variances);
  const scored = proxy.filter((value) => !Number.isNaN(value)).length;
  const [qlike, mse] = (['qlike', 'mse'] as const).map((loss) =>
    scoreForecasts(loss, proxy, variances, bootstrapOf(scored), horizon),
  );
  const gains = position === 'short' ? returns.map((y) => -y) : returns;
  const byLevel = levels.map((level, i) => {
    const tails = models.map((model) => ({
      gains,
      valueAtRisk: model.valueAtRisk[i],
      expectedShortfall: model.expectedShortfall[i],
      level,
    }));
    const tests = tails.map((tail) => tailTests(tail, seed, horizon));
    const ranked = tails.filter((_, model) => tests[model].fz0 !== null);
    const scores = ranked.length > 0 ? scoreLosses(ranked.map(fz0Losses), bootstrapOf(gains.length), horizon) : [];
    return tests.map((each, model) => ({ ...each, fz0Score: scores[ranked.indexOf(tails[model])] ?? null }));
  });
  return models.map((_, i) => ({ qlike: qlike[i], mse: mse[i], coverage: byLevel.map((tests) => tests[i]) }));
}
