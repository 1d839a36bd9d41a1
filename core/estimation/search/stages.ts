import type { Vector } from '../../optimiser/algebra.ts';
import type { Optimum } from '../../optimiser/sqp.ts';
import { containedIn, type NestedSpec, originalOf, seedsOf } from '../../spec/nesting.ts';
import { hopAround } from './hops.ts';
import { scanMean } from './mean-scan.ts';
import { outlierStarts } from './outlier-starts.ts';
import { hasCollapsedOnPeg } from './pegs.ts';
import type { Search } from './search.ts';
import { cancellingStarts, furtherStarts, mutedStarts, otherMemories, reshapedStarts } from './starts.ts';
import { scanThresholds } from './thresholds.ts';

/** One stage of the multi-start search. `done` skips the stages after it. */
type Stage = (search: Search) => 'done' | undefined;

/** With so many returns and heavy tails, a variance's dips towards zero raise no optimum beside the first. */
const LONG_SAMPLE = 1500;

const SHAPES = { most: 6, shortfallPerReturn: 0.03 };

/** The best optimum so far, as parameters for the standardised data. */
const bestPoint = ({ optima, problem }: Search): Vector | undefined =>
  optima[0] && problem.coordinates.standardOf(optima[0].x);

/** Remote nested models are seldom worth their time. */
function nestedModels({ problem }: Search, remote: boolean): NestedSpec[] {
  const { hasNews } = problem.coordinates.declared;
  return containedIn(problem.spec).filter(
    (inner) => remote === (inner.remote || (hasNews && inner.spec.model === 'constant')),
  );
}

const evaluateIfAllFixed: Stage = ({ problem, optima }) => {
  if (problem.parameters.length > 0) return undefined;
  const value = problem.value([]);
  if (value > -Infinity) optima.push({ x: [], value, gradient: [], metric: [], end: 'converged' });
  return 'done';
};

const measureClustering: Stage = (search) => {
  if (search.problem.coordinates.declared.hasNews) search.measureAgainstConstant('roughly');
};

/** An optimum that is stationary without the constraint is the optimum with it. */
const fromUnconstrainedOptima: Stage = (search) => {
  const { spec, region, coordinates } = search.problem;
  if (spec.region !== 'stationary') return undefined;
  const { optima } = search.solve({ ...spec, region: 'positive' });
  const isFeasible = ({ x }: Optimum): boolean => region.nonlinear.every((constraint) => constraint(x) >= 0);
  if (optima[0] && isFeasible(optima[0])) {
    search.optima.push(...optima.filter(isFeasible));
    return 'done';
  }
  search.tryStarts(optima.map(({ x }) => coordinates.standardOf(x)));
};

/** The values that are not given are those of the usual start. */
const fromGivenStart: Stage = (search) => {
  const { spec, coordinates } = search.problem;
  if (!spec.start) return;
  const usual = coordinates.userOf(coordinates.pointOf(search.usualStarts[0]));
  search.tryStarts([coordinates.standardOfUser({ ...usual, ...spec.start })]);
};

/** A typed copy of a built-in model needs no search of its own, unless the user's constraints move its optimum. */
const fromOriginal: Stage = (search) => {
  const { spec } = search.problem;
  const original = originalOf(spec);
  if (!original) return undefined;
  search.startFromModels([original], !spec.constraints);
  const lead = search.best - (search.solve(original.spec).optima[0]?.value ?? Infinity);
  return lead > -1e-4 && (lead < 1e-4 || !spec.constraints) ? 'done' : undefined;
};

const seeds = ({ problem }: Search, remote: boolean): NestedSpec[] =>
  seedsOf(problem.spec).filter((seed) => seed.remote === remote);

/** Where a parameter is not identified the start is a poor one, so a model with seeds enough tries those first. */
const isLastResort = ({ reliesOnSeeds }: Search, { nullDistribution }: NestedSpec): boolean =>
  reliesOnSeeds && nullDistribution === 'unidentified';

const isOtherModel =
  ({ problem }: Search) =>
  ({ spec }: NestedSpec): boolean =>
    spec.model !== problem.spec.model;

const fromNestedModels: Stage = (search) => {
  const starts = nestedModels(search, false).filter((inner) => !isLastResort(search, inner));
  search.startFromModels(starts, true);
};

const fromSeeds: Stage = (search) => {
  search.startFromModels(seeds(search, false), false);
  if (!search.reliesOnSeeds || !(search.hasRival || search.isExplosive)) return;
  search.startFromModels(seeds(search, true), false);
  search.startFromModels(nestedModels(search, true).filter(isOtherModel(search)), true);
};

const matchNestedModels: Stage = (search) => {
  const isAhead = ({ spec }: NestedSpec): boolean =>
    (search.solve(spec).optima[0]?.value ?? -Infinity) > search.best - 1;
  const unmatched = nestedModels(search, false).filter((inner) => isLastResort(search, inner) && isAhead(inner));
  search.startFromModels(unmatched, true);
};

const fromUsualStarts: Stage = (search) => {
  const { problem, usualStarts } = search;
  const best = bestPoint(search);
  if (best && (search.reliesOnSeeds || search.inheritsUnimodality('shape-or-news'))) return;
  search.tryStarts(best ? otherMemories(problem.coordinates.declared, usualStarts, best) : usualStarts);
};

/** A value far from any that suits the equation takes hundreds of steps to leave, so only the likelier starts are tried. */
const fromOtherShapes: Stage = (search) => {
  const { problem } = search;
  const { coordinates, data } = problem;
  if (!coordinates.declared.model.typed) return;
  const ranked = reshapedStarts(coordinates.declared, data)
    .map((start) => ({ start, value: problem.value(coordinates.pointOf(start)) }))
    .filter(({ value }) => value > search.best - SHAPES.shortfallPerReturn * data.scored.length)
    .sort((a, b) => b.value - a.value);
  search.tryStarts(ranked.slice(0, SHAPES.most).map(({ start }) => start));
};

const acrossThresholds: Stage = (search) => {
  const { problem, optima } = search;
  if (optima[0] && problem.coordinates.declared.model.typed && !search.isFutile)
    search.keep(scanThresholds(problem, optima[0]));
};

const fromCancellingRoots: Stage = (search) => {
  const { coordinates, data } = search.problem;
  const best = bestPoint(search);
  if (best) search.tryStarts(cancellingStarts(coordinates.declared, best, data.centre));
};

const stopOnPeg: Stage = ({ problem, optima }) =>
  optima[0] && hasCollapsedOnPeg(problem, optima[0].x) ? 'done' : undefined;

/** The further starts can themselves turn some signs of multimodality into strong ones. */
const widenIfMultimodal: Stage = (search) => {
  const { multimodality, problem } = search;
  const structure = problem.coordinates.declared;
  if (multimodality === 'none') return;
  search.tryStarts(furtherStarts(structure, problem.data));
  search.startFromModels(seeds(search, true), false);
  if (multimodality === 'some' && search.multimodality !== 'strong') return;
  if (structure.hasNews) search.measureAgainstConstant('fully');
  search.startFromModels(nestedModels(search, true), true);
  if (search.swayedByOutlier)
    search.tryStarts([...mutedStarts(structure, problem.data), ...outlierStarts(structure, problem.data)]);
};

const acrossKinks: Stage = (search) => {
  const { problem, optima } = search;
  if (!optima[0] || search.isFutile) return;
  const scanned = scanMean(problem, optima[0]);
  const { model } = problem.coordinates.declared;
  const isLong = problem.data.scored.length >= LONG_SAMPLE && !model.typed && !model.seeds;
  const skipsHops = model.needsFloor && (search.inheritsUnimodality('shape') || (isLong && search.isUnimodal));
  search.keep(skipsHops ? scanned : hopAround(problem, scanned));
};

export const STAGES: Stage[] = [
  evaluateIfAllFixed,
  measureClustering,
  fromUnconstrainedOptima,
  fromGivenStart,
  fromOriginal,
  fromNestedModels,
  fromSeeds,
  matchNestedModels,
  fromUsualStarts,
  fromOtherShapes,
  fromCancellingRoots,
  stopOnPeg,
  widenIfMultimodal,
  acrossThresholds,
  acrossKinks,
];
