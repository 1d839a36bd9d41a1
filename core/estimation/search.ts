import { remember } from '../memo.ts';
import { containedIn, type Kin, seedsOf } from '../nesting.ts';
import type { Vector } from '../optimiser/algebra.ts';
import { climb, type Summit } from '../optimiser/climb.ts';
import { parseSpec, specKey } from '../spec.ts';
import type { Spec } from '../types.ts';
import { embeddingOf } from './conversions.ts';
import { OUTLIER } from './findings.ts';
import { hopAround } from './hops.ts';
import { searchFrom } from './local-search.ts';
import { scanMean } from './mean-scan.ts';
import { outlierStarts } from './outlier-starts.ts';
import { hasCollapsedOnPeg, hasLongRepeat } from './pegs.ts';
import { Problem } from './problem.ts';
import type { Standardised } from './standardised.ts';
import { cancellingStarts, furtherStarts, memoryGap, mutedStarts, otherMemories, usualStarts } from './starts.ts';

export interface Solution {
  problem: Problem;
  /** The distinct local maxima, highest first. Empty where the likelihood exists at no start. */
  summits: Summit[];
  /** The searches that this one took starts from. */
  sources: Solution[];
  /** Twice its lead over a constant variance with the same mean and errors. */
  clustering: number;
  /** How far above the best summit a search got, unfinished, where the filter is not invertible. */
  erraticLead: number;
  /** Its own passes over the data. */
  evaluations: number;
}

/** With less lead than this over a constant variance, the likelihood is flat enough to hold many peaks. */
const CLEAR_CLUSTERING = 60;
const FAINT_CLUSTERING = 25;
/** A relative's lesser peak is a start too, if it is this near the relative's best. */
const RIVAL_RANGE = 15;
const SAME_MEMORY = 0.3;
/** Passes over the data that a search may spend before a collapsed variance ends it. */
const COLLAPSE_BUDGET = 3000;

/** One specification's search: a list of peaks that grows with each start. */
class Search {
  readonly summits: Summit[] = [];
  readonly problem: Problem;
  private readonly solver: Solver;
  private readonly sources: Solution[] = [];
  /** The highest unfinished climb through a filter that is not invertible. */
  private erratic: Summit | undefined;
  /** The best value of a model inside this one. */
  private mustReach = -Infinity;
  private baseline = -Infinity;

  constructor(solver: Solver, problem: Problem) {
    this.solver = solver;
    this.problem = problem;
  }

  get best(): number {
    return this.summits[0]?.value ?? -Infinity;
  }

  /** Under light tails one wild return can weigh as much as the clustering, and raise a peak of its own. */
  get swayedByOutlier(): boolean {
    const { problem, summits } = this;
    if (problem.coordinates.declared.distribution.powerTails || summits.length === 0) return false;
    const weighty = Math.sqrt(Math.max(0, this.best - this.baseline) / 2);
    return problem.hasResidualBeyond(summits[0].x, Math.max(OUTLIER, weighty));
  }

  /** A collapsed variance is never ranked, and takes minutes to refine. */
  get isFutile(): boolean {
    const { problem, summits, erratic } = this;
    const highest = erratic && erratic.value > this.best ? erratic : summits[0];
    if (highest && hasCollapsedOnPeg(problem, highest.x)) return true;
    return problem.evaluations > COLLAPSE_BUDGET && summits.length > 0 && problem.hasCollapsed(summits[0].x);
  }

  /** Signs of more peaks than the usual starts can find. `deep` doubt reaches to the remote relatives too. */
  get doubt(): 'deep' | 'some' | 'none' {
    const clustering = 2 * (this.best - this.baseline);
    if (!(clustering > FAINT_CLUSTERING) || this.summits[0].end !== 'converged') return 'deep';
    if (this.erratic || hasLongRepeat(this.problem.data) || this.swayedByOutlier) return 'deep';
    const { coordinates } = this.problem;
    // A variance that can dip towards zero makes narrow peaks under light tails, which few starts lead to.
    const some =
      coordinates.declared.model.needsFloor && !coordinates.declared.distribution.powerTails ? 'deep' : 'some';
    if (clustering <= CLEAR_CLUSTERING) return some;
    const [best, ...rivals] = this.summits.map(({ x }) => coordinates.standardOf(x));
    // A model with seeds expects peaks that differ in its own parameters. Further starts differ in memory.
    const expected = (rival: Vector): boolean =>
      coordinates.declared.model.seeds !== undefined && memoryGap(coordinates.declared, best, rival) < SAME_MEMORY;
    return rivals.every(expected) ? 'none' : some;
  }

  keep(summit: Summit | null): void {
    if (!summit || summit.end === 'known') return;
    if (summit.end === 'exhausted' && this.problem.isErratic(summit.x)) {
      if (summit.value > (this.erratic?.value ?? -Infinity)) this.erratic = summit;
      return;
    }
    const { summits } = this;
    const twin = summits.findIndex((other) => Math.abs(other.value - summit.value) < 1e-3);
    const standing = ({ value, end }: Summit): number => value + (end === 'converged' ? 1e-4 : 0);
    if (twin < 0) summits.push(summit);
    else if (standing(summit) > standing(summits[twin])) summits[twin] = summit;
    summits.sort((a, b) => b.value - a.value);
  }

  /** A futile search goes on only from a nested model that it has yet to match. */
  tryStarts(starts: Vector[], mustReach = -Infinity): void {
    const { problem } = this;
    const known = problem.coordinates.declared.model.needsFloor ? [] : this.summits;
    for (const start of starts) {
      if (this.isFutile && this.best >= mustReach) return;
      this.keep(searchFrom(problem, problem.coordinates.pointOf(start), { known, rival: this.summits[0] }));
    }
  }

  solve(spec: Spec): Solution {
    const solution = this.solver.solve(spec);
    this.sources.push(solution);
    return solution;
  }

  /** Starts from the peaks of other models. */
  tryRelatives(relatives: Kin[], fallback: Vector, inside: boolean): void {
    for (const { spec, at } of relatives) {
      const { problem: other, summits } = this.solve(spec);
      const embed = embeddingOf(this.problem.coordinates.declared, other.coordinates.declared, at);
      const rivals = summits.slice(0, inside ? 3 : 1).filter(({ value }) => value > summits[0].value - RIVAL_RANGE);
      if (inside && summits[0]) this.mustReach = Math.max(this.mustReach, summits[0].value);
      const starts = rivals.map(({ x }) => embed(other.inputsAt(other.coordinates.standardOf(x)), fallback));
      this.tryStarts(starts, inside ? summits[0]?.value : undefined);
    }
  }

  /** One climb tells whether clustering is clear. Only a close call needs the constant's own full search. */
  measureAgainstConstant(how: 'roughly' | 'fully'): void {
    const { dist, mean } = this.problem.spec;
    const constant = parseSpec({ model: 'constant', dist, mean });
    const summit = how === 'fully' ? this.solve(constant).summits[0] : this.solver.firstClimb(constant);
    this.baseline = summit?.value ?? -Infinity;
  }

  /** An erratic climb is no estimate, so it is the answer only where no peak reaches the models inside this one. */
  finish(): Solution {
    const { problem, summits, sources, erratic } = this;
    const peakServes = summits.length > 0 && this.best > this.mustReach - 1e-6;
    if (erratic && erratic.value > this.best && !peakServes) summits.unshift(erratic);
    return {
      problem,
      summits,
      sources,
      clustering: 2 * (this.best - this.baseline),
      erraticLead: erratic ? erratic.value - this.best : 0,
      evaluations: problem.evaluations,
    };
  }
}

/**
 * Finds each specification's highest peak on one sample. A solution depends on the sample and the specification alone,
 * so sharing it among the models that contain it changes no result.
 */
export class Solver {
  private readonly data: Standardised;
  private readonly solutions = new Map<string, Solution>();
  private readonly firstClimbs = new Map<string, Summit | null>();

  constructor(data: Standardised) {
    this.data = data;
  }

  solve(spec: Spec): Solution {
    return remember(this.solutions, specKey(spec), () => this.search(spec));
  }

  firstClimb(spec: Spec): Summit | null {
    return remember(this.firstClimbs, specKey(spec), () => {
      const problem = new Problem(this.data, spec);
      const { coordinates, region } = problem;
      const start = coordinates.pointOf(usualStarts(coordinates.declared, this.data)[0]);
      return climb(problem, region, start, { impatient: true });
    });
  }

  private search(spec: Spec): Solution {
    const { data } = this;
    const problem = new Problem(data, spec);
    const structure = problem.coordinates.declared;
    const search = new Search(this, problem);
    const { summits } = search;
    if (problem.parameters.length === 0) {
      const value = problem.value([]);
      if (value > -Infinity) summits.push({ x: [], value, gradient: [], metric: [], end: 'converged' });
      return search.finish();
    }
    if (structure.p > 0) search.measureAgainstConstant('roughly');
    if (spec.region === 'stationary') {
      const unbounded = search.solve({ ...spec, region: 'positive' }).summits;
      const isInside = ({ x }: Summit): boolean => problem.region.walls.every((wall) => wall(x) >= 0);
      if (unbounded[0] && isInside(unbounded[0])) {
        summits.push(...unbounded.filter(isInside));
        return search.finish();
      }
      search.tryStarts(unbounded.map(({ x }) => problem.coordinates.standardOf(x)));
    }

    const usual = usualStarts(structure, data);
    const contained = containedIn(spec);
    const isRemote = ({ remote, spec: other }: Kin): boolean =>
      remote || (other.model === 'constant' && structure.p > 0);
    search.tryRelatives(
      contained.filter((kin) => !isRemote(kin)),
      usual[0],
      true,
    );
    search.tryRelatives(seedsOf(spec), usual[0], false);
    search.tryStarts(
      summits[0] ? otherMemories(structure, usual, problem.coordinates.standardOf(summits[0].x)) : usual,
    );
    if (summits[0])
      search.tryStarts(cancellingStarts(structure, problem.coordinates.standardOf(summits[0].x), data.centre));
    if (summits[0] && hasCollapsedOnPeg(problem, summits[0].x)) return search.finish();
    const { doubt } = search;
    if (doubt !== 'none') search.tryStarts(furtherStarts(structure, data));
    if (doubt === 'deep' || (doubt === 'some' && search.doubt === 'deep')) {
      if (structure.p > 0) search.measureAgainstConstant('fully');
      search.tryRelatives(contained.filter(isRemote), usual[0], true);
      if (search.swayedByOutlier)
        search.tryStarts([...mutedStarts(structure, data), ...outlierStarts(structure, data)]);
    }
    if (summits[0] && !search.isFutile) search.keep(hopAround(problem, scanMean(problem, summits[0])));
    return search.finish();
  }
}

/** Passes over the data, for a solution and all that it drew on. */
export function evaluationsFor(solution: Solution): number {
  const all = new Set([solution]);
  for (const member of all) for (const source of member.sources) all.add(source);
  return [...all].reduce((sum, member) => sum + member.evaluations, 0);
}
