import type { Distribution } from '../distributions/index.ts';
import type { Params, Paths } from '../types.ts';

/** What volatility feedback does to prices and returns (Campbell and Hentschel 1992, section 2). */

function lagged(params: Params, name: string): number[] {
  const values: number[] = [];
  while (`${name}${values.length + 1}` in params) values.push(params[`${name}${values.length + 1}`]);
  return values;
}

/**
 * How far the log price lies below its level without risk, in the unit of the returns: `risk` times the discounted sum
 * of expected variances. Under GARCH(1,1) this is their equation 2.9. Summing the recursion instead gives any order,
 * and needs no long-run variance. Null where the sum diverges.
 */
export function volatilityDiscount(
  params: Params,
  rho: number,
  { variances, standardised }: Pick<Paths, 'variances' | 'standardised'>,
): Float64Array | null {
  const alphas = lagged(params, 'alpha');
  const betas = lagged(params, 'beta');
  const lags = Math.max(alphas.length, betas.length);
  let decay = 0;
  for (let lag = 1; lag <= lags; lag++) decay += rho ** lag * ((alphas[lag - 1] ?? 0) + (betas[lag - 1] ?? 0));
  if (decay >= 1 || rho >= 1) return null;

  return variances.map((variance, t) => {
    let known = variance + (params.omega * rho) / (1 - rho);
    for (let lag = 2; lag <= lags; lag++) {
      for (let ahead = 1; ahead < lag; ahead++) {
        const past = t + ahead - lag;
        const squaredShock = past < 0 ? 1 : standardised[past] ** 2;
        const weight = (alphas[lag - 1] ?? 0) * squaredShock + (betas[lag - 1] ?? 0);
        known += rho ** ahead * weight * variances[Math.max(past, 0)];
      }
    }
    return (params.risk * known) / (1 - decay);
  });
}

/** The discount's terms in the current variances alone. This is the one that their figures and their text give. */
export const discountWithoutConstant: typeof volatilityDiscount = (params, rho, paths) =>
  volatilityDiscount({ ...params, omega: 0 }, rho, paths);

/** Of the next return, through time. Null where the news has tails too heavy for that moment. */
export interface FeedbackMoments {
  /** As a share of the variance of the news. */
  excessVariance: Float64Array | null;
  skewness: Float64Array | null;
  excessKurtosis: Float64Array | null;
}

const BINOMIALS = [[1], [1, 1], [1, 2, 1], [1, 3, 3, 1], [1, 4, 6, 4, 1]];

/** E (z − k (z² − 1))^order as a function of k. */
function momentOf(distribution: Distribution, order: number): ((k: number) => number) | null {
  // Within one order of the limit the moment exists, but lies too far out in the tail to be integrated.
  if (distribution.momentLimit <= 2 * order + 1) return null;
  const terms = BINOMIALS[order].map(
    (count, j) => count * distribution.expect((z) => z ** (order - j) * (1 - z * z) ** j),
  );
  return (k) => terms.reduceRight((sum, term) => sum * k + term);
}

/** Under normal news these are their equations 2.15 to 2.17. */
export function feedbackMoments(lambda: number, variances: Float64Array, distribution: Distribution): FeedbackMoments {
  const [second, third, fourth] = [2, 3, 4].map((order) => momentOf(distribution, order));
  const path = (f: (k: number) => number): Float64Array => variances.map((variance) => f(lambda * Math.sqrt(variance)));
  return {
    excessVariance: second && path((k) => second(k) - 1),
    skewness: second && third && path((k) => third(k) / second(k) ** 1.5),
    excessKurtosis: second && fourth && path((k) => fourth(k) / second(k) ** 2 - 3),
  };
}

const MOST_TERMS = 2_000_000;

/** Σ ψⱼ², where ψⱼ is the response of h to η² − h from j periods earlier. Null where the sum does not settle. */
function squaredResponses(alphas: number[], betas: number[]): number | null {
  const lags = Math.max(alphas.length, betas.length);
  const recent = new Array<number>(lags).fill(0);
  let sum = 0;
  for (let j = 0; j < MOST_TERMS && Number.isFinite(sum); j++) {
    const response = recent.reduce(
      (total, earlier, i) => total + ((alphas[i] ?? 0) + (betas[i] ?? 0)) * earlier,
      alphas[j] ?? 0,
    );
    recent.unshift(response);
    recent.pop();
    sum += response ** 2;
    if (j >= lags && recent.every((value) => value ** 2 <= 1e-18 * sum)) return Number.isFinite(sum) ? sum : null;
  }
  return null;
}

/**
 * The unconditional variances of the news and of the return: their Appendix B, for any order and symmetric
 * distribution. Null for a skewed one, and where the news has no fourth moment.
 */
export function unconditionalVariances(
  params: Params,
  lambda: number,
  distribution: Distribution,
): { news: number; returns: number } | null {
  if (!distribution.symmetric || distribution.momentLimit <= 5) return null;
  const [alphas, betas] = [lagged(params, 'alpha'), lagged(params, 'beta')];
  const persistence = [...alphas, ...betas].reduce((sum, value) => sum + value, 0);
  const responses = persistence < 1 ? squaredResponses(alphas, betas) : null;
  const varianceOfSquare = distribution.expect((z) => z ** 4) - 1;
  if (responses === null || varianceOfSquare * responses >= 1) return null;
  const news = params.omega / (1 - persistence);
  const meanSquare = news ** 2 / (1 - varianceOfSquare * responses);
  return {
    news,
    returns: news + lambda ** 2 * varianceOfSquare * meanSquare + params.risk ** 2 * (meanSquare - news ** 2),
  };
}
