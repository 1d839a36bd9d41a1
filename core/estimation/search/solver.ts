import { remember } from '../../numeric/memo.ts';
import { maximise, type Optimum } from '../../optimiser/sqp.ts';
import { specKey } from '../../spec/spec.ts';
import type { Spec } from '../../types.ts';
import { Problem } from '../problem.ts';
import type { Standardised } from '../standardised.ts';
import { Search, type Solution, type Solutions } from './search.ts';
import { STAGES } from './stages.ts';
import { usualStarts } from './starts.ts';

/**
 * Finds each specification's highest optimum on one sample. A solution depends on the sample and the specification
 * alone, so sharing it among the models that contain it changes no result.
 */
export class Solver implements Solutions {
  private readonly data: Standardised;
  private readonly solutions = new Map<string, Solution>();
  private readonly firstOptima = new Map<string, Optimum | null>();

  constructor(data: Standardised) {
    this.data = data;
  }

  solve(spec: Spec): Solution {
    return remember(this.solutions, specKey(spec), () => this.search(spec));
  }

  firstOptimum(spec: Spec): Optimum | null {
    return remember(this.firstOptima, specKey(spec), () => {
      const problem = new Problem(this.data, spec);
      const { coordinates, region } = problem;
      const start = coordinates.pointOf(usualStarts(coordinates.declared, this.data)[0]);
      return maximise(problem, region, start, { impatient: true });
    });
  }

  private search(spec: Spec): Solution {
    const search = new Search(this, new Problem(this.data, spec));
    for (const stage of STAGES) if (stage(search) === 'done') break;
    return search.finish();
  }
}

/** Passes over the data, for a solution and all that it drew on. */
export function evaluationsFor(solution: Solution): number {
  const all = new Set([solution]);
  for (const member of all) for (const source of member.sources) all.add(source);
  return [...all].reduce((sum, member) => sum + member.evaluations, 0);
}
