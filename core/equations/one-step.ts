import { nodesIn } from '../expression/formula.ts';
import { compileFunction } from '../expression/javascript.ts';
import { lowerTree, type Scope } from '../expression/lower.ts';
import { type Expr, ONE, symbol, ZERO } from '../expression/node.ts';
import type { StateUpdate } from '../likelihood/updates.ts';

/** A model's updates for one period, as a plain function of its parameters and of a past that the caller makes up. */
export interface OneStep {
  /** A past in the form that `next` takes, from each series' value so many periods back. */
  pastOf(read: (name: string, back: number) => number): number[];
  /** The next variance, on the model's own scale. */
  next(values: ArrayLike<number>, past: number[]): number;
}

/** `names` are those that `next` is given values for. The sample variance is 1. */
export function oneStepOf(updates: StateUpdate[], names: string[]): OneStep {
  const computed = new Map<string, Expr>();
  const earlier = new Map<Expr, [name: string, back: number]>();
  const slotOf = (name: string, back: number): Expr => symbol(`${name} ${back} back`);
  const scope: Scope = {
    value: (name) => (name === 'v' ? ONE : symbol(name)),
    lags: () => [],
    resolve: (part) =>
      part.type === 'series' ? (part.back === 0 && computed.get(part.name)) || slotOf(part.name, part.back) : undefined,
  };
  let result = ZERO;
  for (const { name, update } of updates) {
    for (const node of nodesIn(update))
      if (node.type === 'series') earlier.set(slotOf(node.name, node.back), [node.name, node.back]);
    result = lowerTree(update, scope);
    computed.set(name, result);
  }
  return {
    pastOf: (read) => [...earlier.values()].map(([name, back]) => read(name, back)),
    next: compileFunction([names.map(symbol), [...earlier.keys()]], { result }),
  };
}
