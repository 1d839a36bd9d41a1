import { dot, extendBasis, ones, partialOut } from '../numeric/least-squares.ts';
import type { Process } from '../process/process.ts';
import { type PathSettings, runPaths } from './paths.ts';

/** The intercept of the values on the controls, with White's error. With no controls it is their plain mean. */
function intercept(values: Float64Array, controls: Float64Array[]): { estimate: number; error: number } {
  const basis = extendBasis([], controls);
  const weights = partialOut(ones(values.length), basis);
  const total = dot(weights, weights);
  const estimate = dot(weights, values) / total;
  const influences = partialOut(values, basis);
  for (let i = 0; i < values.length; i++) influences[i] = weights[i] * (influences[i] - estimate * weights[i]);
  return { estimate, error: Math.sqrt(dot(influences, influences)) / total };
}

/**
 * E h by simulation, and the largest standard error as a share of it.
 *
 * Most of a path's luck lies in how far its squared falls and rises strayed from their known expectations. Those two
 * sums, fading at the model's persistence, have mean zero, so they serve as control variates. For GJR they would leave
 * no error at all, and most models are not far from it.
 */
export function simulatedMeans(
  process: Process,
  state: Float64Array,
  settings: PathSettings,
): { variance: Float64Array; simulationError: number } {
  const { horizon, paths } = settings;
  const fade = Math.min(Math.abs(process.persistence ?? 1), 1);
  const fallShare = process.distribution.expect((z) => (z < 0 ? z * z : 0));
  const [falls, rises] = [new Float64Array(paths), new Float64Array(paths)];
  const variance = new Float64Array(horizon);
  let simulationError = 0;

  runPaths(process, state, settings, (variances, step, shocks) => {
    const controlled = intercept(variances, [falls, rises]);
    // One explosive path can drag the regression line below zero.
    const { estimate, error } = controlled.estimate > 0 ? controlled : intercept(variances, []);
    variance[step] = step === 0 ? variances[0] : estimate;
    simulationError = Math.max(simulationError, error / estimate);
    for (let path = 0; path < paths; path++) {
      const square = shocks[path] ** 2;
      const fall = shocks[path] < 0 ? square : 0;
      falls[path] = fade * falls[path] + variances[path] * (fall - fallShare);
      rises[path] = fade * rises[path] + variances[path] * (square - fall - (1 - fallShare));
    }
  });
  return { variance, simulationError };
}
