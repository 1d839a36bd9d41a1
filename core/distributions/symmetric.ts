import betainc from '@stdlib/math-base-special-betainc';
import betaincinv from '@stdlib/math-base-special-betaincinv';
import erfc from '@stdlib/math-base-special-erfc';
import erfcinv from '@stdlib/math-base-special-erfcinv';
import gammainc from '@stdlib/math-base-special-gammainc';
import gammaincinv from '@stdlib/math-base-special-gammaincinv';
import gammaln from '@stdlib/math-base-special-gammaln';
import { drawGamma, type Random } from '../random.ts';

/** A symmetric law with mean 0 and variance 1. */
export interface SymmetricLaw {
  density(z: number): number;
  /** P(Z > z) for z ≥ 0, and its inverse. */
  tail(z: number): number;
  tailQuantile(p: number): number;
  draw(random: Random): number;
  /** E|Z|. */
  meanAbsolute: number;
  /** Absolute moments exist below this order. */
  momentLimit: number;
}

export const normalLaw: SymmetricLaw = {
  density: (z) => Math.exp(-0.5 * z * z) / Math.sqrt(2 * Math.PI),
  tail: (z) => 0.5 * erfc(z / Math.SQRT2),
  tailQuantile: (p) => Math.SQRT2 * erfcinv(2 * p),
  draw: (random) => random.normal(),
  meanAbsolute: Math.sqrt(2 / Math.PI),
  momentLimit: Infinity,
};

export function studentLaw(nu: number): SymmetricLaw {
  const peak = Math.exp(gammaln((nu + 1) / 2) - gammaln(nu / 2)) / Math.sqrt(Math.PI * (nu - 2));
  return {
    density: (z) => peak * Math.exp((-(nu + 1) / 2) * Math.log1p((z * z) / (nu - 2))),
    // Near the centre the other argument of the beta function keeps its digits.
    tail: (z) =>
      z < 1
        ? 0.5 * betainc((z * z) / (nu - 2 + z * z), 0.5, nu / 2, true, true)
        : 0.5 * betainc((nu - 2) / (nu - 2 + z * z), nu / 2, 0.5),
    tailQuantile(p) {
      const odds =
        p > 0.25 ? 1 / (1 / betaincinv(2 * p, 0.5, nu / 2, true) - 1) : 1 / betaincinv(2 * p, nu / 2, 0.5) - 1;
      return Math.sqrt((nu - 2) * odds);
    },
    draw: (random) => random.normal() * Math.sqrt((nu - 2) / (2 * drawGamma(random, nu / 2))),
    meanAbsolute: (2 * peak * (nu - 2)) / (nu - 1),
    momentLimit: nu,
  };
}

/** The generalised error distribution, with density proportional to exp(−|z / scale|^nu). */
export function gedLaw(nu: number): SymmetricLaw {
  const scale = Math.exp((gammaln(1 / nu) - gammaln(3 / nu)) / 2);
  const peak = nu / (2 * scale * Math.exp(gammaln(1 / nu)));
  return {
    density: (z) => peak * Math.exp(-(Math.abs(z / scale) ** nu)),
    tail: (z) => (z === Infinity ? 0 : 0.5 * gammainc((z / scale) ** nu, 1 / nu, true, true)),
    tailQuantile: (p) => scale * gammaincinv(2 * p, 1 / nu, true) ** (1 / nu),
    draw: (random) => scale * (2 * random.uniform() - 1) * drawGamma(random, 1 + 1 / nu) ** (1 / nu),
    meanAbsolute: scale * Math.exp(gammaln(2 / nu) - gammaln(1 / nu)),
    momentLimit: Infinity,
  };
}
