import { InputError } from '../../core/errors.ts';
import { parameterNames, parseSpec, specKey } from '../../core/spec/spec.ts';
import { equationOf } from '../../core/spec/typed.ts';
import type { Spec, SpecInput } from '../../core/types.ts';
import type { Study } from './types.ts';

const MOST_CANDIDATES = 2000;

export const isAuto = (mean: string): boolean => mean.trim().toLowerCase() === 'auto';

/** In a grid, a fixed value binds the candidates that have that parameter. */
function withOwnFixed({ fixed = {}, ...input }: SpecInput): Spec {
  const free = parseSpec(input);
  const names = parameterNames(free);
  const own = Object.entries(fixed).filter(([name]) => names.includes(name));
  return own.length > 0 ? parseSpec({ ...input, fixed: Object.fromEntries(own) }) : free;
}

/** A study's distinct candidates, in order, with `autoMean` standing for `auto`. */
export function candidatesOf({ grids, equations = [], region }: Study, autoMean: string): Spec[] {
  const count = grids.reduce((sum, { models, dists, means }) => sum + models.length * dists.length * means.length, 0);
  if (count > MOST_CANDIDATES) {
    throw new InputError(`The study has ${count} candidates, and the limit is ${MOST_CANDIDATES}.`);
  }
  const typed = new Map(equations.map((each) => [each.name, equationOf(each)]));
  const specs = grids.flatMap(({ models, dists, means, ...settings }) =>
    models.flatMap((model) =>
      means.flatMap((mean) =>
        dists.map((dist) =>
          withOwnFixed({ ...settings, ...typed.get(model), model, dist, region, mean: isAuto(mean) ? autoMean : mean }),
        ),
      ),
    ),
  );
  return [...new Map(specs.map((spec) => [specKey(spec), spec])).values()];
}

/** The largest that `auto` can choose, which stands in for it until there are data. */
export const LARGEST_AUTO_MEAN = 'ar(5)';

/** The candidates before any data are seen. Throws an InputError for a study that could run on none. */
export function checkStudy(study: Study): Spec[] {
  const specs = candidatesOf(study, LARGEST_AUTO_MEAN);
  const known = new Set(specs.flatMap(parameterNames));
  const unknown = study.grids.flatMap(({ fixed = {} }) => Object.keys(fixed)).find((name) => !known.has(name));
  if (unknown === undefined) return specs;
  throw new InputError(`There is no parameter "${unknown}" to fix. Choose from ${[...known].join(', ')}.`);
}
