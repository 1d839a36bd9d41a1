import type { Vector } from '../../optimiser/algebra.ts';
import type { Optimum } from '../../optimiser/sqp.ts';
import type { NestedSpec } from '../../spec/nesting.ts';
import { parseSpec } from '../../spec/spec.ts';
import type { Spec } from '../../types.ts';
import { embeddingOf } from '../conversions.ts';
import { OUTLIER } from '../findings.ts';
import type { Problem } from '../problem.ts';
import { searchFrom } from './local-search.ts';
import { hasCollapsedOnPeg, hasLongRepeat } from './pegs.ts';
import { isSpike, withRegimesInOrder } from './regimes.ts';
import { memoryGap, usualStarts } from './starts.ts';

export interface Solution {
  problem: Problem;
  /** The distinct local maxima, highest first. Empty where the likelihood exists at no start. */
  optima: Optimum[];
  /** The searches that this one took starts from. */
  sources: Solution[];
  /** Twice its lead over a constant variance with the same mean and distribution. */
  clustering: number;
  /** How far above the best optimum a search got, unfinished, where the filter is not invertible. */
  nonInvertibleLead: number;
  /** Heavy tails, strong clustering and starts of every memory have shown it no sign of another optimum. */
  isUnimodal: boolean;
  /** Its own passes over the data. */
  evaluations: number;
}

/** With less lead than this over a constant variance, the likelihood is flat enough to hold many local optima. */
const CLEAR_CLUSTERING = 60;
const FAINT_CLUSTERING = 25;
/** With more, a model that adds to a unimodal one is taken to be unimodal too. */
const STRONG_CLUSTERING = 150;
/** A nested model's lesser optimum is a start too, if it is this near the nested model's best. */
const RIVAL_RANGE = 15;
const MOST_RIVALS = 3;
const EXPLOSIVE = 1.005;
/** Two optima whose `memoryGap` is below this remember alike. */
const SAME_MEMORY = 0.3;
/** In log-likelihood: two optima this close are one, and of those a converged one is preferred by this much. */
const SAME_OPTIMUM = 1e-3;
const CONVERGED_BONUS = 1e-4;
/** A model has matched one nested in it when it comes this close. */
const MATCHED = 1e-6;
/** Passes over the data that a search may spend before a collapsed variance ends it. */
const COLLAPSE_BUDGET = 3000;

/** What a search asks of the other specifications on its sample. */
export interface Solutions {
  solve(spec: Spec): Solution;
  /** The end of one local search from the usual start. */
  firstOptimum(spec: Spec): Optimum | null;
}

/** One specification's multi-start search: a list of local optima that grows with each start. */
export class Search {
  readonly optima: Optimum[] = [];
  readonly problem: Problem;
  readonly usualStarts: Vector[];
  private readonly solver: Solutions;
  private readonly sources: Solution[] = [];
  /** The highest unfinished local search through a filter that is not invertible. */
  private nonInvertible: Optimum | undefined;
  /** The highest optimum at which a regime has closed in on equal returns. */
  private spike: Optimum | undefined;
  /** The best value of a model inside this one. */
  private mustReach = -Infinity;
  private baseline = -Infinity;

  constructor(solver: Solutions, problem: Problem) {
    this.solver = solver;
    this.problem = problem;
    this.usualStarts = usualStarts(problem.coordinates.declared, problem.data);
  }

  get best(): number {
    return this.optima[0]?.value ?? -Infinity;
  }

  get reliesOnSeeds(): boolean {
    return this.problem.coordinates.declared.model.seeds?.some(({ remote }) => remote) ?? false;
  }

  /** Whether the starts have so far led to no optimum, or to more than one of note. */
  get hasRival(): boolean {
    return (this.optima[1]?.value ?? -Infinity) >= this.best - RIVAL_RANGE;
  }

  /** Clearly beyond an integrated model, and so far from where the seeds lie. */
  get isExplosive(): boolean {
    return this.optima.length > 0 && this.problem.persistenceAt(this.optima[0].x) > EXPLOSIVE;
  }

  /** Under light tails one wild return can weigh as much as the clustering, and raise a local optimum of its own. */
  get swayedByOutlier(): boolean {
    const { problem, optima } = this;
    if (problem.coordinates.declared.distribution.powerTails || optima.length === 0) return false;
    const weighty = Math.sqrt(Math.max(0, this.best - this.baseline) / 2);
    return problem.hasResidualBeyond(optima[0].x, Math.max(OUTLIER, weighty));
  }

  /** A collapsed variance is never ranked, and takes minutes to refine. */
  get isFutile(): boolean {
    const { problem, optima, nonInvertible } = this;
    const highest = nonInvertible && nonInvertible.value > this.best ? nonInvertible : optima[0];
    if (highest && hasCollapsedOnPeg(problem, highest.x)) return true;
    return problem.evaluations > COLLAPSE_BUDGET && optima.length > 0 && problem.hasCollapsed(optima[0].x);
  }

  /** Signs of more local optima than the usual starts can find. `strong` ones bring in the remote nested models. */
  get multimodality(): 'strong' | 'some' | 'none' {
    const clustering = 2 * (this.best - this.baseline);
    if (!(clustering > FAINT_CLUSTERING) || this.optima[0].end !== 'converged') return 'strong';
    if (this.nonInvertible || hasLongRepeat(this.problem.data) || this.swayedByOutlier) return 'strong';
    const { coordinates } = this.problem;
    // A variance that can dip towards zero makes narrow local optima under light tails, which few starts lead to.
    const some =
      coordinates.declared.model.needsFloor === true && !coordinates.declared.distribution.powerTails
        ? 'strong'
        : 'some';
    if (clustering <= CLEAR_CLUSTERING) return some;
    // A long memory's usual starts span its whole range of d.
    if (this.reliesOnSeeds || coordinates.declared.model.longMemory) return 'none';
    const [best, ...rivals] = this.optima.map(({ x }) => coordinates.standardOf(x));
    // A model with seeds expects local optima that differ in its own parameters. Further starts differ in memory.
    const expected = (rival: Vector): boolean =>
      coordinates.declared.model.seeds !== undefined && memoryGap(coordinates.declared, best, rival) < SAME_MEMORY;
    return rivals.every(expected) ? 'none' : some;
  }

  get isUnimodal(): boolean {
    const { distribution } = this.problem.coordinates.declared;
    const clusters = 2 * (this.best - this.baseline) > STRONG_CLUSTERING;
    return distribution.powerTails === true && clusters && this.multimodality === 'none';
  }

  /**
   * Whether the search of the models inside this one stands for its own: they are unimodal, and it adds only a shape
   * parameter, or one of the news impact curve. Under light tails that does not hold, since single returns raise optima.
   */
  inheritsUnimodality(adding: 'shape' | 'shape-or-news'): boolean {
    const { spec, coordinates } = this.problem;
    const { p, q, ma, states, model } = coordinates.declared;
    const isSimple = p === 1 && q === 1 && ma === 0 && states.length === 1 && !model.typed && !model.longMemory;
    if (!isSimple || spec.region !== 'positive' || spec.inMean || spec.varianceX || model.needsRegressor) return false;
    const inner = this.sources.filter(({ problem }) => problem.coordinates.declared.hasNews);
    if (inner.length === 0 || !inner.every(({ isUnimodal }) => isUnimodal) || !this.isUnimodal) return false;
    const addsShape = inner.some(({ problem }) => problem.spec.model === spec.model && problem.spec.dist !== spec.dist);
    return (
      addsShape || (adding === 'shape-or-news' && !model.needsFloor && !model.mean && model.settings === undefined)
    );
  }

  keep(optimum: Optimum | null): void {
    if (!optimum || optimum.end === 'known') return;
    if (optimum.end === 'exhausted' && this.problem.isJagged(optimum.x)) {
      if (optimum.value > (this.nonInvertible?.value ?? -Infinity)) this.nonInvertible = optimum;
      return;
    }
    if (isSpike(this.problem, optimum.x)) {
      if (optimum.value > (this.spike?.value ?? -Infinity)) this.spike = optimum;
      return;
    }
    const { optima } = this;
    const twin = optima.findIndex((other) => Math.abs(other.value - optimum.value) < SAME_OPTIMUM);
    const standing = ({ value, end }: Optimum): number => value + (end === 'converged' ? CONVERGED_BONUS : 0);
    if (twin < 0) optima.push(optimum);
    else if (standing(optimum) > standing(optima[twin])) optima[twin] = optimum;
    optima.sort((a, b) => b.value - a.value);
  }

  /** A futile search goes on only from a nested model that it has yet to match. */
  tryStarts(starts: Vector[], mustReach = -Infinity): void {
    const { problem } = this;
    const known = problem.coordinates.declared.model.needsFloor === true ? [] : this.optima;
    for (const start of starts) {
      if (this.isFutile && this.best >= mustReach) return;
      this.keep(searchFrom(problem, problem.coordinates.pointOf(start), { known, rival: this.optima[0] }));
    }
  }

  solve(spec: Spec): Solution {
    const solution = this.solver.solve(spec);
    this.sources.push(solution);
    return solution;
  }

  /** Starts from the local optima of other models. */
  startFromModels(related: NestedSpec[], inside: boolean): void {
    for (const { spec, at } of related) {
      const { problem: other, optima } = this.solve(spec);
      const embed = embeddingOf(this.problem.coordinates.declared, other.coordinates.declared, at);
      const rivals = optima
        .slice(0, inside ? MOST_RIVALS : 1)
        .filter(({ value }) => value > optima[0].value - RIVAL_RANGE);
      if (inside && optima[0]) this.mustReach = Math.max(this.mustReach, optima[0].value);
      const starts = rivals.map(({ x }) => embed(other.inputsAt(other.coordinates.standardOf(x)), this.usualStarts[0]));
      this.tryStarts(starts, inside ? optima[0]?.value : undefined);
    }
  }

  /** One local search tells whether clustering is clear. Only a close call needs the constant's own full search. */
  measureAgainstConstant(how: 'roughly' | 'fully'): void {
    const { dist, mean, meanX } = this.problem.spec;
    const constant = parseSpec({ model: 'constant', dist, mean, meanX });
    const optimum = how === 'fully' ? this.solve(constant).optima[0] : this.solver.firstOptimum(constant);
    this.baseline = optimum?.value ?? -Infinity;
  }

  /** A spike, or a point where the filter is not invertible, is the answer only where no optimum matches the nested models. */
  finish(): Solution {
    const { problem, optima, sources, nonInvertible, spike } = this;
    const optimumServes = optima.length > 0 && this.best > this.mustReach - MATCHED;
    if (nonInvertible && nonInvertible.value > this.best && !optimumServes) optima.unshift(nonInvertible);
    if (spike && spike.value > this.best && !optimumServes) optima.unshift(spike);
    return {
      problem,
      optima: optima.map((optimum) => withRegimesInOrder(problem, optimum)),
      sources,
      clustering: 2 * (this.best - this.baseline),
      nonInvertibleLead: nonInvertible ? nonInvertible.value - this.best : 0,
      isUnimodal: this.isUnimodal,
      evaluations: problem.evaluations,
    };
  }
}
