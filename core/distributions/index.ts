import { lazy } from '../memo.ts';
import type { Random } from '../random.ts';
import type { DistributionName, Params } from '../types.ts';
import { quadratureFor } from './quadrature.ts';
import { gedLaw, normalLaw, type SymmetricLaw, studentLaw } from './symmetric.ts';

export const DISTRIBUTION_NAMES: DistributionName[] = ['normal', 't', 'ged', 'skew-t', 'skew-ged'];

/** A law of the standardised shock: mean 0 and variance 1. */
export interface Distribution {
  symmetric: boolean;
  density(z: number): number;
  cdf(z: number): number;
  quantile(p: number): number;
  draw(random: Random): number;
  /** E f(z) by quadrature, which cannot tell that it diverges. Ask for `fine` where f has kinks away from 0. */
  expect(f: (z: number) => number, fine?: boolean): number;
  /** Absolute moments exist below this order. */
  momentLimit: number;
}

export const isSkewed = (name: DistributionName): boolean => name.startsWith('skew-');

/** The symmetric law that a skewed one is built on. */
export function baseOf(name: DistributionName): 'normal' | 't' | 'ged' {
  if (name === 'skew-t') return 't';
  return name === 'skew-ged' ? 'ged' : name;
}

/** Fernández and Steel stretch the right half by xi and shrink the left; the result is standardised again. */
function skewed(law: SymmetricLaw, xi: number, sharpEdged: boolean): Distribution {
  const shift = law.meanAbsolute * (xi - 1 / xi);
  const spread = Math.sqrt(xi * xi + 1 / (xi * xi) - 1 - shift * shift);
  const leftMass = 1 / (1 + xi * xi);
  const standardise = (raw: number): number => (raw - shift) / spread;
  const density = (z: number): number => {
    const raw = shift + spread * z;
    return ((2 * spread) / (xi + 1 / xi)) * law.density(raw < 0 ? raw * xi : raw / xi);
  };
  const coarseRule = lazy(() => quadratureFor(density, standardise(0), sharpEdged ? 1 / 256 : 1 / 32));
  const fineRule = lazy(() => quadratureFor(density, standardise(0), 1 / 256));
  return {
    symmetric: xi === 1,
    momentLimit: law.momentLimit,
    density,
    cdf(z) {
      const raw = shift + spread * z;
      return raw < 0 ? 2 * leftMass * law.tail(-raw * xi) : 1 - 2 * (1 - leftMass) * law.tail(raw / xi);
    },
    quantile(p) {
      if (p < leftMass) return standardise(-law.tailQuantile(p / (2 * leftMass)) / xi);
      return standardise(xi * law.tailQuantile(Math.min(0.5, (1 - p) / (2 * (1 - leftMass)))));
    },
    draw(random) {
      const drawn = law.draw(random);
      if (xi === 1) return drawn;
      return standardise(random.uniform() < leftMass ? -Math.abs(drawn) / xi : Math.abs(drawn) * xi);
    },
    expect(f, fine = false) {
      const { points, weights } = fine ? fineRule() : coarseRule();
      let sum = 0;
      for (let index = 0; index < points.length; index++) sum += weights[index] * f(points[index]);
      return sum;
    },
  };
}

const normal = skewed(normalLaw, 1, false);

/** Reads `nu` and `xi` from `shape`, where the law has them. */
export function createDistribution(name: DistributionName, shape: Params): Distribution {
  if (name === 'normal') return normal;
  const isGed = baseOf(name) === 'ged';
  return skewed((isGed ? gedLaw : studentLaw)(shape.nu), isSkewed(name) ? shape.xi : 1, isGed && shape.nu > 2.5);
}
