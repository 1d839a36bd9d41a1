import { Cholesky } from './cholesky.ts';
import { byColumn, type Copies, type Place } from './copies.ts';
import { CorrelationState, readRow } from './recursion.ts';
import { narrowed, secondMoments } from './targets.ts';
import type { CorrelationEstimate, CorrelationParams, Panel, Targets } from './types.ts';

/** The history that filtered historical simulation draws on. */
export interface Scenarios {
  /** The columns of the panel that are held, in the order of the rows below. */
  order: number[];
  /** Each asset's place in that order. Its column is −1 where nothing of it is held. */
  places: Place[];
  /** Whole rows of decorrelated residuals. */
  rows: Float64Array[];
  /** Of those columns, after the last row. */
  state: CorrelationState;
}

/** Factors a state's Q, and turns rows between standardised residuals and decorrelated ones. */
export class Correlator {
  private readonly factor: Cholesky;
  private readonly scales: Float64Array;

  constructor(size: number) {
    this.factor = new Cholesky(size);
    this.scales = new Float64Array(size);
  }

  /** False where Q has overflowed. */
  use(state: CorrelationState): boolean {
    for (let i = 0; i < this.scales.length; i++) this.scales[i] = state.scale(i);
    return this.factor.factor(state.q, 0);
  }

  /** In place. */
  decorrelate(z: Float64Array): Float64Array {
    for (let i = 0; i < z.length; i++) z[i] *= this.scales[i];
    this.factor.solve(z);
    return z;
  }

  correlate(row: Float64Array, z: Float64Array): Float64Array {
    this.factor.times(row, z);
    for (let i = 0; i < z.length; i++) z[i] /= this.scales[i];
    return z;
  }

  /** The vector whose product with a decorrelated row is u′z. */
  loadings(u: Float64Array): Float64Array {
    const loadings = new Float64Array(u.length);
    this.factor.transposedTimes(
      u.map((value, i) => value / this.scales[i]),
      loadings,
    );
    return loadings;
  }
}

/** Noise in each R(t) leaves decorrelated rows a little wide. Taking that out gives the scenarios the covariance H. */
function whiten(rows: Float64Array[]): void {
  const size = rows[0].length;
  const columns = Array.from({ length: size }, (_, i) => Float64Array.from(rows, (row) => row[i]));
  const factor = new Cholesky(size);
  if (factor.factor(secondMoments(columns))) for (const row of rows) factor.solve(row);
}

export interface CorrelationProcess {
  panel: Panel;
  copies: Copies;
  targets: Targets;
  params: CorrelationParams;
  method: CorrelationEstimate['method'];
}

/**
 * Decorrelates each row by its own R(t), or under the composite likelihood, where that costs too much, by Q̄.
 * A Cholesky factor depends on the order of the series, so the largest of `risks`, one an asset, is put first. The result
 * then does not depend on how the holdings are listed, and a single holding gets its own residuals back.
 */
export function scenariosOf(
  { panel, copies, targets, params, method }: CorrelationProcess,
  risks: number[],
): Scenarios {
  const sizes = byColumn(copies, (i) => copies.places[i].sign * Math.abs(risks[i]));
  const order = [...sizes.keys()].filter((column) => sizes[column] > 0).sort((i, j) => sizes[j] - sizes[i]);
  const columns = order.map((column) => panel[column]);
  const state = new CorrelationState(narrowed(targets, order), params);
  const correlator = new Correlator(order.length);
  const rows = Array.from(panel[0], (_, t) => {
    if (t === 0 || method === 'full') correlator.use(state);
    const z = readRow(columns, t, new Float64Array(order.length));
    state.observe(z);
    return correlator.decorrelate(z);
  });
  if (method === 'full') whiten(rows);
  const places = copies.places.map(({ column, sign }) => ({ column: order.indexOf(column), sign }));
  return { order, places, rows, state };
}
