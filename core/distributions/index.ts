import { InputError } from '../errors.ts';
import { compileCurried } from '../expression/javascript.ts';
import { square, symbol } from '../expression/node.ts';
import { lazy, remember } from '../numeric/memo.ts';
import type { Params } from '../types.ts';
import { type DistributionDeclaration, type DistributionFunctions, wholeOf } from './declaration.ts';
import { ged, skewedGed } from './ged.ts';
import { johnson } from './johnson.ts';
import { normal } from './normal.ts';
import { normalInverseGaussian } from './normal-inverse-gaussian.ts';
import { type Quadrature, quadratureFor } from './quadrature.ts';
import { skewedStudent, student } from './student.ts';

export const DISTRIBUTIONS = [normal, student, ged, skewedStudent, skewedGed, johnson, normalInverseGaussian];

export type DistributionName = (typeof DISTRIBUTIONS)[number]['name'];

export const DISTRIBUTION_NAMES: DistributionName[] = DISTRIBUTIONS.map(({ name }) => name);

export function findDistribution(name: string): DistributionDeclaration<DistributionName> {
  const found = DISTRIBUTIONS.find((known) => known.name === name);
  if (found) return found;
  throw new InputError(
    `There is no distribution ${JSON.stringify(name)}. Choose from: ${DISTRIBUTION_NAMES.join(', ')}.`,
  );
}

export interface DistributionInfo {
  name: DistributionName;
  title: string;
}

export const distributionCatalogue = (): DistributionInfo[] =>
  DISTRIBUTIONS.map(({ name, title }) => ({ name, title }));

/** A distribution of the standardised innovation, with its shape known: mean 0 and variance 1. */
export interface Distribution extends DistributionFunctions {
  density(z: number): number;
  logDensity(z: number): number;
  /** E f(z) by quadrature, which cannot tell that it diverges. Ask for `fine` where f has kinks away from 0. */
  expect(f: (z: number) => number, fine?: boolean): number;
  quadrature(fine?: boolean): Quadrature;
}

const densities = new Map<DistributionDeclaration, ReturnType<typeof compileCurried>>();

function withShape(declaration: DistributionDeclaration, shape: Params): Distribution {
  const names = Object.keys(declaration.parameters);
  const logDensity = remember(densities, declaration, () => {
    const z = symbol('z');
    return compileCurried(names.map(symbol), z, wholeOf(declaration.logDensity(z, square(z))));
  })(names.map((name) => shape[name]));
  const density = (z: number): number => (Math.abs(z) === Infinity ? 0 : Math.exp(logDensity(z)));
  const functions = declaration.withShape(shape, density);
  const { kinkAt = 0, steep } = functions;
  const fineRule = lazy(() => quadratureFor(density, kinkAt, 1 / 256));
  const coarseRule = steep ? fineRule : lazy(() => quadratureFor(density, kinkAt, 1 / 32));
  const quadrature = (fine = false): Quadrature => (fine ? fineRule() : coarseRule());
  return {
    ...functions,
    density,
    logDensity,
    quadrature,
    expect(f, fine) {
      const { points, weights } = quadrature(fine);
      let sum = 0;
      for (let index = 0; index < points.length; index++) sum += weights[index] * f(points[index]);
      return sum;
    },
  };
}

const shapeless = new Map<DistributionDeclaration, Distribution>();

/** Reads the distribution's own parameters from `shape`, which may hold others. */
export function createDistribution(name: DistributionName, shape: Params): Distribution {
  const declaration = findDistribution(name);
  const create = (): Distribution => withShape(declaration, shape);
  return Object.keys(declaration.parameters).length > 0 ? create() : remember(shapeless, declaration, create);
}
