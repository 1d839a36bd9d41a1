import { starterOf } from '../core/estimation/conversions.ts';
import { fitModel } from '../core/estimation/fit.ts';
import { Problem } from '../core/estimation/problem.ts';
import { searchFrom } from '../core/estimation/search/local-search.ts';
import { isSpike } from '../core/estimation/search/regimes.ts';
import { standardise } from '../core/estimation/standardised.ts';
import { range } from '../core/likelihood/structure.ts';
import { createRandom, type Random } from '../core/numeric/random.ts';
import type { Vector } from '../core/optimiser/algebra.ts';
import { conditionOf, parseSpec, splitModelList } from '../core/spec/spec.ts';
import type { Sample, Spec } from '../core/types.ts';
import { BUILT_IN_STUDIES } from '../engine/study/built-in.ts';
import { fixed, INTEGER } from '../present/format.ts';
import type { Cell } from '../present/report.ts';
import { realSeries } from './real-series.ts';
import { printTable } from './timing.ts';

const STARTS = 30;
const TOLERANCE = 0.01;
const LATER_MODELS = ['tegarch', 'cgarch', 'cgjr', 'figarch', 'msgarch'];

function randomStart({ coordinates, data }: Problem, random: Random): Vector {
  const { declared } = coordinates;
  const shares = (lags: number): Vector => {
    const weights = range(lags).map(() => random.uniform() ** 2);
    return weights.map((weight) => weight / weights.reduce((a, b) => a + b));
  };
  const drawStart = (): Vector => {
    const forgotten = 0.003 * 300 ** random.uniform();
    const news = forgotten * (0.2 + 0.75 * random.uniform());
    const memory = [news, declared.q > 0 ? 1 - forgotten : 0, 2 * random.uniform() - 1];
    return starterOf(declared)(memory, shares(declared.p), shares(declared.q));
  };
  const start = drawStart();
  // A second regime, or a trend, has a memory of its own.
  const apart = declared.model.regimes ? /High$/ : 'rhoLong' in declared.model.parameters ? /Long$|^omega/ : undefined;
  const second = apart ? drawStart() : start;
  return declared.parameters.map(({ role, family, search, min = 0, max }, index) => {
    if (family === 'mu') return data.centre + (1.5 * random.normal()) / Math.sqrt(data.scored.length);
    if (family === 'ar' || family === 'ma') return 1.8 * random.uniform() - 0.9;
    if (family.startsWith('stay')) return 1 / (1 + Math.exp(3 - 9 * random.uniform()));
    if (apart?.test(family)) return second[index];
    if (declared.model.longMemory && role === 'variance' && family !== 'omega') return random.uniform();
    if (role !== 'variance' || max === undefined) return start[index];
    return search === 'log' ? min * (max / min) ** random.uniform() : min + (max - min) * random.uniform() * 0.7;
  });
}

/** The highest optimum found from random starts. */
export function bestOfRandomStarts(sample: Sample, spec: Spec): number {
  const data = standardise(sample, conditionOf([spec]));
  const problem = new Problem(data, spec);
  const random = createRandom(1);
  const peaks = range(STARTS).map(() => searchFrom(problem, problem.coordinates.pointOf(randomStart(problem, random))));
  const best = Math.max(
    ...peaks.map((optimum) =>
      optimum?.end === 'converged' && !isSpike(problem, optimum.x) ? optimum.value : -Infinity,
    ),
  );
  return best - data.scored.length * Math.log(data.scale);
}

/** How often many random starts beat the product's own search, under normal innovations. VOLBENCH_MODELS lists the models. */
export async function run(): Promise<void> {
  const all = await realSeries();
  const models = splitModelList(
    process.env.VOLBENCH_MODELS ?? [...BUILT_IN_STUDIES[0].grids[0].models, ...LATER_MODELS].join(),
  );
  const rows = models.map((model): Cell[] => {
    const spec = parseSpec({ model });
    const gaps = all.map(({ name, sample }) => {
      const fit = fitModel(sample, spec, { errors: false });
      const gap = bestOfRandomStarts(sample, spec) - (fit.status === 'failed' ? -Infinity : fit.logLik);
      if (gap > TOLERANCE) console.log(`${name}, ${model}: ${gap.toFixed(3)} short, with status ${fit.status}`);
      return gap;
    });
    const count = (test: (gap: number) => boolean): number => gaps.filter(test).length;
    return [model, count((gap) => gap > TOLERANCE), Math.max(0, ...gaps), count((gap) => gap < -TOLERANCE)];
  });
  printTable(
    `The search against ${STARTS} random starts, on ${all.length} real series`,
    [
      { title: 'Model' },
      { title: 'Lower', format: INTEGER },
      { title: 'By at most', format: fixed(3) },
      { title: 'Higher', format: INTEGER },
    ],
    rows,
  );
}
