import { Differentiator } from '../expression/differentiate.ts';
import { abs, add, constant, divide, multiply, symbol } from '../expression/node.ts';
import { compilePass } from '../likelihood/long-memory.ts';
import { COUNT, recursionOf } from '../likelihood/recursion.ts';
import { perStructure } from '../likelihood/structure.ts';

/** Keeps the logarithm finite where the filter forgets its state at once. */
const LEAST_GROWTH = 1e-12;

/**
 * A pass over the data whose one output is the filter's Lyapunov exponent: the mean log growth, a row, of a small
 * change in the starting state. The filter is invertible where that is negative. The change goes through the Jacobian
 * of the whole step, so its paths through the mean, the MA terms and volatility feedback count.
 */
export const lyapunovKernelOf = perStructure((structure) => {
  const { startUp, variables } = recursionOf(structure);
  const calculus = new Differentiator(variables.map((variable) => variable.symbol));
  const change = variables.map((_, i) => symbol(`change ${i}`));
  const passedOn = variables.map(({ next }) =>
    add(...calculus.gradient(next).map((slope, i) => multiply(slope, change[i]))),
  );
  const growth = add(LEAST_GROWTH, ...passedOn.map((part) => abs(part)));
  const rescaled = change.map((name, i) => ({
    symbol: name,
    initial: constant(1 / change.length),
    next: divide(passedOn[i], growth),
  }));
  const logGrowth = symbol('log growth');
  return compilePass(structure, {
    inputs: [...structure.inputs, COUNT],
    loops: [
      ...startUp.map((pass) => ({ variables: pass })),
      { variables: [...variables, ...rescaled], logSums: [{ symbol: logGrowth, argument: growth }] },
    ],
    outputs: [divide(logGrowth, COUNT)],
  });
});
