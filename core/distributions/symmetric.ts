import { compileFunction } from '../expression/javascript.ts';
import {
  add,
  divide,
  type Expr,
  less,
  log,
  multiply,
  reciprocal,
  sqrt,
  square,
  subtract,
  symbol,
} from '../expression/node.ts';
import { lazy } from '../numeric/memo.ts';
import type { Params } from '../types.ts';
import type { DistributionDeclaration, DistributionFunctions, LogDensity } from './declaration.ts';

/** A symmetric distribution is declared by its right half, and its skewed form follows. */
export interface SymmetricDeclaration<Name extends string>
  extends Omit<DistributionDeclaration<Name>, 'logDensity' | 'withShape' | 'mirrored'> {
  logDensity(zSquared: Expr): LogDensity;
  /** E|z|. */
  meanAbsolute: Expr;
  withShape(shape: Params): RightHalf;
}

interface RightHalf extends Pick<DistributionFunctions, 'draw' | 'momentLimit' | 'steep'> {
  /** P(Z > z) for z ≥ 0, and its inverse. */
  tail(z: number): number;
  tailQuantile(p: number): number;
}

/** Fernández and Steel stretch the right half by xi and shrink the left; the result is standardised again. */
function stretched(
  { tail, tailQuantile, draw, ...tails }: RightHalf,
  xi: number,
  meanAbsolute: number,
): DistributionFunctions {
  const shift = meanAbsolute * (xi - 1 / xi);
  const spread = Math.sqrt(xi * xi + 1 / (xi * xi) - 1 - shift * shift);
  const leftMass = 1 / (1 + xi * xi);
  const standardise = (raw: number): number => (raw - shift) / spread;
  return {
    ...tails,
    symmetric: xi === 1,
    kinkAt: standardise(0),
    cdf(z) {
      const raw = shift + spread * z;
      return raw < 0 ? 2 * leftMass * tail(-raw * xi) : 1 - 2 * (1 - leftMass) * tail(raw / xi);
    },
    quantile(p) {
      if (p < leftMass) return standardise(-tailQuantile(p / (2 * leftMass)) / xi);
      return standardise(xi * tailQuantile(Math.min(0.5, (1 - p) / (2 * (1 - leftMass)))));
    },
    draw(random) {
      const drawn = draw(random);
      if (xi === 1) return drawn;
      return standardise(random.uniform() < leftMass ? -Math.abs(drawn) / xi : Math.abs(drawn) * xi);
    },
  };
}

export function symmetric<const Name extends string>(base: SymmetricDeclaration<Name>): DistributionDeclaration<Name> {
  return {
    ...base,
    logDensity: (_, zSquared) => base.logDensity(zSquared),
    withShape: (shape) => stretched(base.withShape(shape), 1, 0),
    mirrored: (shape) => shape,
  };
}

export function skewed<const Name extends string>(
  base: SymmetricDeclaration<Name>,
  title: string,
): DistributionDeclaration<`skew-${Name}`> {
  const names = Object.keys(base.parameters);
  const meanAbsolute = lazy(() => compileFunction([names.map(symbol)], { result: base.meanAbsolute }));
  return {
    name: `skew-${base.name}`,
    title,
    symbol: `skew-${base.symbol}`,
    parameters: { ...base.parameters, xi: { start: '1', min: 0.1, max: 10, search: 'log', degenerateAtMax: true } },
    contains: [{ dist: base.name, at: { xi: '1' } }],
    mirrored: (shape) => ({ ...shape, xi: 1 / shape.xi }),
    powerTails: base.powerTails,
    kink: base.kink && { ...base.kink, movesWithShape: true },
    logDensity(z) {
      const xi = symbol('xi');
      const inverse = reciprocal(xi);
      const gap = subtract(xi, inverse);
      const shift = multiply(base.meanAbsolute, gap);
      const spread = sqrt(subtract(add(square(gap), 1), square(shift)));
      const raw = add(shift, multiply(spread, z));
      const density = base.logDensity(square(multiply(raw, add(inverse, multiply(less(raw, 0), gap)))));
      return { ...density, level: add(density.level, log(divide(multiply(2, spread), add(xi, inverse)))) };
    },
    withShape: (shape) => stretched(base.withShape(shape), shape.xi, meanAbsolute()(names.map((name) => shape[name]))),
  };
}
