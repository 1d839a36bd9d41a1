import { InputError } from '../errors.ts';
import type { Random } from '../numeric/random.ts';
import { Cholesky } from './cholesky.ts';
import { CorrelationState } from './recursion.ts';
import type { CorrelationParams, Panel, Targets } from './types.ts';

/** Targets with these correlations, whose N̄ is that of normal innovations. */
export function normalTargets(correlations: number[][]): Targets {
  const moments = Float64Array.from(correlations.flat());
  const falls = moments.map((rho) => (rho * (Math.PI - Math.acos(rho)) + Math.sqrt(1 - rho * rho)) / (2 * Math.PI));
  return { size: correlations.length, moments, falls };
}

/** Draws standardised innovations whose correlations follow the recursion. `draw` fills a row with uncorrelated ones. */
export function simulateCorrelated(
  targets: Targets,
  params: CorrelationParams,
  { n, random, draw }: { n: number; random: Random; draw?(row: Float64Array): void },
): Panel {
  const { size } = targets;
  const state = new CorrelationState(targets, params);
  const factor = new Cholesky(size);
  const panel = Array.from({ length: size }, () => new Float64Array(n));
  const [independent, z] = [new Float64Array(size), new Float64Array(size)];
  for (let t = 0; t < n; t++) {
    const moves = t === 0 || params.a > 0 || params.g > 0;
    if (moves && !factor.factor(state.q)) throw new InputError('These parameters give no valid correlation matrix.');
    if (draw) draw(independent);
    else for (let i = 0; i < size; i++) independent[i] = random.normal();
    factor.times(independent, z);
    for (let i = 0; i < size; i++) {
      z[i] /= state.scale(i);
      panel[i][t] = z[i];
    }
    state.observe(z);
  }
  return panel;
}
