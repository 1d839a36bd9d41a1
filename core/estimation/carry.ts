import { structureOf } from '../likelihood/structure.ts';
import { bareSample } from '../preprocess/sample.ts';
import { processOf } from '../process/process.ts';
import { termRows } from '../regressors/columns.ts';
import { termsOf } from '../regressors/terms.ts';
import type { EstimatedFit, Paths, Sample } from '../types.ts';
import { filterFit } from './filter.ts';

export type CarriedPaths = Pick<Paths, 'residuals' | 'variances' | 'standardised' | 'endState'>;

/**
 * Runs a fit over a sample that has grown, of which it knows the first `known` returns. `filterFit` starts the variance from
 * all the residuals that it is given, so it would let the later returns change the earlier forecasts.
 */
export function carryFit(sample: Sample, fit: EstimatedFit, known = fit.condition + fit.n): CarriedPaths {
  const { returns, regressor, columns } = sample;
  if (known >= returns.length) return filterFit(sample, fit);
  const past = filterFit(
    bareSample(sample, (column) => column.subarray(0, known)),
    fit,
  );
  const [residuals, variances, standardised] = [past.residuals, past.variances, past.standardised].map((path) => {
    const longer = new Float64Array(returns.length - fit.condition);
    longer.set(path);
    return longer;
  });
  const process = processOf(fit);
  const state = past.endState;
  const terms = termsOf(fit);
  // The regressors' columns come after the model's own, and `observe` moves them on.
  const names = structureOf(fit).columns.slice(0, -terms.length || undefined);
  const rowAt = termRows(terms, sample);
  for (let t = known, row = known - fit.condition; t < returns.length; t++, row++) {
    process.announce(state, rowAt(t));
    variances[row] = process.variance(state);
    standardised[row] = process.observe(state, returns[t], regressor?.[t], rowAt(t));
    residuals[row] = standardised[row] * Math.sqrt(variances[row]);
    const next = names.map((name) => columns?.[name][t + 1] ?? fit.anchors.columnMeans?.[name] ?? 0);
    if (names.length > 0) process.setColumns(state, next);
  }
  // Only the filter lays out the regressors' calendar from the last date on.
  return { residuals, variances, standardised, endState: terms.length > 0 ? filterFit(sample, fit).endState : state };
}
