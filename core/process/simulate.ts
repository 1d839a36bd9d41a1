import { InputError } from '../errors.ts';
import type { Random } from '../numeric/random.ts';
import { termRows } from '../regressors/columns.ts';
import { termsOf } from '../regressors/terms.ts';
import type { Sample } from '../types.ts';
import type { Process } from './process.ts';

export interface SimulationOptions {
  n: number;
  random: Random;
  /** Returns drawn first and thrown away. 500 where the model has a long-run level, a long memory's length, or none. */
  burnIn?: number;
  /** Row t goes with return t. At its mean when absent. */
  regressor?: Float64Array;
  /** The sample whose `meanX` and `varianceX` go with the returns. Without it they run on as in a forecast. */
  regressorsOf?: Sample;
}

export function simulate(
  process: Process,
  options: SimulationOptions,
): { returns: Float64Array; variances: Float64Array } {
  const {
    n,
    random,
    regressor,
    burnIn = process.longRunVariance === null ? (process.memoryWeights?.length ?? 0) : 500,
  } = options;
  const returns = new Float64Array(n);
  const variances = new Float64Array(n);
  const state = process.restingState();
  const rowAt = options.regressorsOf && termRows(termsOf(process.spec), options.regressorsOf);
  for (let t = -burnIn; t < n; t++) {
    // The first row stands through the burn-in, so that a sample from before a step starts at its own level.
    const row = rowAt?.(Math.max(t, 0));
    process.announce(state, row);
    const variance = process.variance(state);
    const drawn = process.advance(
      state,
      process.draw(state, random),
      t < 0 ? undefined : regressor?.[t],
      t < 0 ? undefined : row,
    );
    if (!(variance > 0 && Number.isFinite(variance + drawn))) {
      const fate = variance <= 0 ? 'a variance of zero or less' : 'returns that explode';
      throw new InputError(`These parameters of ${process.spec.model} give ${fate}, at draw ${t + burnIn + 1}.`);
    }
    if (t < 0) continue;
    variances[t] = variance;
    returns[t] = drawn;
  }
  return { returns, variances };
}
