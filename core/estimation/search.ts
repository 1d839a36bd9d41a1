import { remember } from '../memo.ts';
import { containedIn, type Kin, seedsOf } from '../nesting.ts';
import type { Vector } from '../optimiser/algebra.ts';
import type { Summit } from '../optimiser/climb.ts';
import { parseSpec, specKey } from '../spec.ts';
import type { Spec } from '../types.ts';
import { embeddingOf } from './conversions.ts';
import { scanReturns, searchFrom } from './local-search.ts';
import { Problem } from './problem.ts';
import type { Standardised } from './standardised.ts';
import { cancellingStarts, furtherStarts, usualStarts } from './starts.ts';

export interface Solution {
  problem: Problem;
  /** The distinct local maxima, highest first. Empty where the likelihood exists at no start. */
  summits: Summit[];
  /** The searches that this one took starts from. */
  sources: Solution[];
  /** Twice its lead over a constant variance with the same mean and errors. */
  clustering: number;
  /** Its own passes over the data. */
  evaluations: number;
}

/** With less lead than this over a constant variance, the likelihood is flat enough to hold many peaks. */
const CLEAR_CLUSTERING = 60;
/** A relative's lesser peak is a start too, if it is this near the relative's best. */
const RIVAL_RANGE = 15;

/** One specification's search: a list of peaks that grows with each start. */
class Search {
  readonly summits: Summit[] = [];
  readonly sources: Solution[] = [];
  readonly problem: Problem;
  private readonly solver: Solver;

  constructor(solver: Solver, problem: Problem) {
    this.solver = solver;
    this.problem = problem;
  }

  keep(summit: Summit | null): void {
    if (!summit || summit.end === 'known') return;
    const twin = this.summits.findIndex((other) => Math.abs(other.value - summit.value) < 1e-3);
    if (twin < 0) this.summits.push(summit);
    else if (summit.value > this.summits[twin].value + (summit.end === 'converged' ? 0 : 1e-4))
      this.summits[twin] = summit;
    this.summits.sort((a, b) => b.value - a.value);
  }

  tryStarts(starts: Vector[]): void {
    const { problem } = this;
    for (const start of starts) this.keep(searchFrom(problem, problem.coordinates.pointOf(start), this.summits));
  }

  solve(spec: Spec): Solution {
    const solution = this.solver.solve(spec);
    this.sources.push(solution);
    return solution;
  }

  tryRelatives(relatives: Pick<Kin, 'spec' | 'at'>[], fallback: Vector): void {
    const { problem } = this;
    for (const { spec, at } of relatives) {
      const { problem: other, summits } = this.solve(spec);
      const embed = embeddingOf(problem.coordinates.declared, other.coordinates.declared, at);
      for (const { x, value } of summits.slice(0, 3)) {
        if (value < summits[0].value - RIVAL_RANGE) break;
        this.tryStarts([embed(other.inputsAt(other.coordinates.standardOf(x)), fallback)]);
      }
    }
  }
}

/**
 * Finds each specification's highest peak on one sample. A solution depends on the sample and the specification alone,
 * so sharing it among the models that contain it changes no result.
 */
export class Solver {
  private readonly data: Standardised;
  private readonly solutions = new Map<string, Solution>();

  constructor(data: Standardised) {
    this.data = data;
  }

  solve(spec: Spec): Solution {
    return remember(this.solutions, specKey(spec), () => this.search(spec));
  }

  private search(spec: Spec): Solution {
    const { data } = this;
    const problem = new Problem(data, spec);
    const structure = problem.coordinates.declared;
    const search = new Search(this, problem);
    const { summits, sources } = search;
    if (problem.parameters.length === 0) {
      const value = problem.value([]);
      if (value > -Infinity) summits.push({ x: [], value, gradient: [], metric: [], end: 'converged' });
      return { problem, summits, sources, clustering: Infinity, evaluations: 1 };
    }
    if (spec.region === 'stationary') {
      const unbounded = search.solve({ ...spec, region: 'positive' });
      const inside = unbounded.summits.filter(({ x }) => problem.region.walls[0](x) >= 0);
      if (inside[0] && inside[0] === unbounded.summits[0])
        return { ...unbounded, problem, summits: inside, sources, evaluations: 0 };
      search.tryStarts(unbounded.summits.map(({ x }) => problem.coordinates.standardOf(x)));
    }

    const usual = usualStarts(structure, data);
    const contained = containedIn(spec);
    const isConstant = ({ spec: other }: Kin): boolean => other.model === 'constant' && structure.p > 0;
    const near = contained.filter((kin) => !kin.remote && !isConstant(kin));
    search.tryRelatives([...near, ...seedsOf(spec)], usual[0]);
    search.tryStarts(usual);
    if (summits[0])
      search.tryStarts(cancellingStarts(structure, problem.coordinates.standardOf(summits[0].x), data.centre));

    const flat = (): number => {
      const { dist, mean } = spec;
      return search.solve(parseSpec({ model: 'constant', dist, mean })).summits[0]?.value ?? -Infinity;
    };
    const baseline = structure.p > 0 ? flat() : -Infinity;
    const clustering = (): number => 2 * ((summits[0]?.value ?? -Infinity) - baseline);
    if (!(clustering() > CLEAR_CLUSTERING) || summits.length > 1 || summits[0].end !== 'converged') {
      search.tryRelatives(
        contained.filter((kin) => !near.includes(kin)),
        usual[0],
      );
      search.tryStarts(furtherStarts(structure, data));
    }
    if (summits[0]) search.keep(scanReturns(problem, summits[0]));
    return { problem, summits, sources, clustering: clustering(), evaluations: problem.evaluations };
  }
}

/** Passes over the data, for a solution and all that it drew on. */
export function evaluationsFor(solution: Solution): number {
  const all = new Set([solution]);
  for (const member of all) for (const source of member.sources) all.add(source);
  return [...all].reduce((sum, member) => sum + member.evaluations, 0);
}
