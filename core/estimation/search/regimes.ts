import { OUTPUT } from '../../likelihood/programs.ts';
import { mean } from '../../numeric/statistics.ts';
import type { Vector } from '../../optimiser/algebra.ts';
import type { Optimum } from '../../optimiser/sqp.ts';
import type { Problem } from '../problem.ts';

/** As a share of the sample variance. A regime that gets this quiet has closed in on returns that are equal. */
export const SPIKE_VARIANCE = 1e-3;

export function isSpike(problem: Problem, x: Vector): boolean {
  if (!problem.coordinates.declared.model.regimes) return false;
  return problem.run('value', x).outputs[OUTPUT.leastVariance] < SPIKE_VARIANCE;
}

/** Swapping the regimes changes no likelihood. Gives the optimum whose low regime has the smaller mean variance. */
export function withRegimesInOrder(problem: Problem, optimum: Optimum): Optimum {
  const { model, updates } = problem.coordinates.declared;
  if (!model.regimes) return optimum;
  const { low, high } = model.regimes;
  const states = problem.run('paths', optimum.x).stored.slice(3);
  const meanOf = (suffix: string): number => mean(states[updates.findIndex(({ name }) => name.endsWith(suffix))]);
  if (meanOf(low) <= meanOf(high)) return optimum;
  const twinOf = (name: string): string => (name.endsWith(low) ? name.replace(low, high) : name.replace(high, low));
  // Fixed values tie the regimes to their names.
  const { fixed = {} } = problem.spec;
  if (Object.keys(fixed).some((name) => fixed[twinOf(name)] !== fixed[name])) return optimum;
  const names = problem.parameters.map(({ name }) => name);
  const swapped = (vector: Vector): Vector => names.map((name) => vector[names.indexOf(twinOf(name))]);
  const metric = names.map((name) => swapped(optimum.metric[names.indexOf(twinOf(name))]));
  return { ...optimum, x: swapped(optimum.x), gradient: swapped(optimum.gradient), metric };
}
