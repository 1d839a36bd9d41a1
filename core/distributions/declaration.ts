import { add, type Expr, log, multiply } from '../expression/node.ts';
import type { ParameterDeclaration, Restriction } from '../models/declaration.ts';
import type { Random } from '../numeric/random.ts';
import type { Params } from '../types.ts';

/** A distribution of the standardised innovation z: mean 0 and variance 1. */
export interface DistributionDeclaration<Name extends string = string> {
  name: Name;
  /** In prose, and in an equation. */
  title: string;
  symbol: string;
  /** The shape parameters. Expressions read them as `symbol(name)`. */
  parameters: Record<string, ParameterDeclaration>;
  /**
   * The one statement of the density. The likelihood, its score and every expectation are generated from it.
   * The square comes separately because most models have it without taking a root.
   */
  logDensity(z: Expr, zSquared: Expr): LogDensity;
  /** What does not follow from the density in closed form. */
  withShape(shape: Params, density: (z: number) => number): DistributionFunctions;
  /** The shape that −z has. */
  mirrored(shape: Params): Params;
  /** The distributions nested in this one. */
  contains: (Restriction & { dist: string })[];
  /** The tails fall as a power, or nearly, so that one outlier cannot sway a fit. */
  powerTails?: boolean;
  /** Around its mode the log-density falls as this parameter's power of the distance. */
  kink?: { power: string; movesWithShape?: boolean };
}

export interface DistributionFunctions {
  symmetric: boolean;
  cdf(z: number): number;
  quantile(p: number): number;
  draw(random: Random): number;
  /** Absolute moments exist below this order. */
  momentLimit: number;
  /** Where the density is not smooth, or sharply peaked, if that is not at 0. */
  kinkAt?: number;
  /** The density falls so steeply that it needs a fine quadrature. */
  steep?: boolean;
}

/** `level + rest + Σ weight · ln argument`. Only `rest` and the arguments change from row to row. */
export interface LogDensity {
  level: Expr;
  rest: Expr;
  logs: { weight: Expr; argument: Expr }[];
}

export function wholeOf({ level, rest, logs }: LogDensity): Expr {
  return add(level, rest, ...logs.map(({ weight, argument }) => multiply(weight, log(argument))));
}
