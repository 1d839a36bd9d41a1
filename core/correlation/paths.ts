import { InputError } from '../errors.ts';
import { createRandom } from '../numeric/random.ts';
import type { Process } from '../process/process.ts';
import type { Valuation } from './assets.ts';
import type { Place } from './copies.ts';
import { CorrelationState } from './recursion.ts';
import { Correlator, type Scenarios } from './scenarios.ts';

/** A holding's own model, ready to go on from its last return. */
export interface SimulatedAsset extends Valuation, Place {
  name: string;
  process: Process;
  start: Float64Array;
}

/** The portfolio's gain along one path after another. `shocksAt` gives a step's row of standardised residuals. */
function pathValuer(assets: SimulatedAsset[], steps: number): (shocksAt: (step: number) => Float64Array) => number {
  const starts = assets.map(({ process, start }) => process.copyFor(start, steps));
  const states = starts.map((start) => start.slice());
  const totals = new Float64Array(assets.length);
  return (shocksAt) => {
    totals.fill(0);
    for (let i = 0; i < assets.length; i++) states[i].set(starts[i]);
    for (let step = 0; step < steps; step++) {
      const z = shocksAt(step);
      for (let i = 0; i < assets.length; i++) {
        const { process, accumulate, column, sign } = assets[i];
        totals[i] = accumulate(totals[i], process.advance(states[i], sign * z[column]));
      }
    }
    return assets.reduce((sum, { name, gain }, i) => {
      if (Number.isFinite(totals[i])) return sum + gain(totals[i]);
      throw new InputError(
        `The variance of ${name} explodes within ${steps} steps. Take a shorter horizon, or another model for it.`,
      );
    }, 0);
  };
}

function correlatedRows(rows: Float64Array[], state: CorrelationState): Float64Array[] {
  const correlator = new Correlator(state.targets.size);
  correlator.use(state);
  return rows.map((row) => correlator.correlate(row, new Float64Array(row.length)));
}

/** The coming period's gain under every row of history, so with no simulation error. */
export function nextGains(assets: SimulatedAsset[], { rows, state }: Scenarios): Float64Array {
  const valueOfPath = pathValuer(assets, 1);
  return Float64Array.from(correlatedRows(rows, state), (z) => valueOfPath(() => z));
}

/** The mean of the expected Q over the horizon. Its gap to Q̄ decays by a + b + g / 2 a step. */
function averageState({ targets, params, q }: CorrelationState, horizon: number): CorrelationState {
  const persistence = Math.min(1, params.a + params.b + params.g / 2);
  let share = 0;
  for (let step = 0; step < horizon; step++) share += persistence ** step / horizon;
  const average = targets.moments.map((moment, at) => moment + share * (q[at] - moment));
  return new CorrelationState(targets, params, average);
}

export interface PathSettings {
  horizon: number;
  paths: number;
  seed: number;
  /** Whether correlations move along each path, at a cost of N³ a step. If not, they stand at their expected average. */
  moving: boolean;
}

/** Gains over several periods, from rows drawn at random. Each position is compounded, and never rebalanced. */
export function horizonGains(
  assets: SimulatedAsset[],
  { rows, state: start }: Scenarios,
  { horizon, paths, seed, moving }: PathSettings,
  onProgress?: (share: number) => void,
): Float64Array {
  const random = createRandom(seed);
  const valueOfPath = pathValuer(assets, horizon);
  const fixed = moving ? null : correlatedRows(rows, averageState(start, horizon));
  const state = new CorrelationState(start.targets, start.params);
  const correlator = new Correlator(start.targets.size);
  const z = new Float64Array(start.targets.size);
  function shocksAt(step: number): Float64Array {
    const drawn = random.integer(rows.length);
    if (fixed) return fixed[drawn];
    if (step === 0) state.q.set(start.q);
    else state.observe(z);
    correlator.use(state);
    return correlator.correlate(rows[drawn], z);
  }
  return new Float64Array(paths).map((_, path) => {
    if (path % 100 === 0) onProgress?.(path / paths);
    return valueOfPath(shocksAt);
  });
}
