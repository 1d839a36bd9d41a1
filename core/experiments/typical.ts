import { startOf } from '../estimation/search/starts.ts';
import { range, structureOf } from '../likelihood/structure.ts';
import type { Params, Spec } from '../types.ts';

/** A news weight, a variance weight and an asymmetry that are usual for daily stock returns. */
const WITH_MEMORY = [0.07, 0.9, 0.4];
const NEWS_ALONE = [0.4, 0, 0.4];

/** Round values to begin an experiment from, for returns with a variance near 1 and no mean. */
export function typicalParameters(spec: Spec): Params {
  const structure = structureOf(spec);
  const { p, q, parameters } = structure;
  const [news, variance] = [p, q].map((lags) => range(lags).map(() => 1 / lags));
  const values = startOf(structure, { memory: q > 0 ? WITH_MEMORY : p > 0 ? NEWS_ALONE : [0, 0, 0] }, [news, variance]);
  return Object.fromEntries(
    parameters.flatMap(({ name, role }, i) => (role === 'mean' ? [] : [[name, Number(values[i].toPrecision(3))]])),
  );
}
