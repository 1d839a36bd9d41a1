import type { Anchors, Params } from '../types.ts';
import { alpha, beta, type Constants, type ModelDeclaration, omega } from './declaration.ts';

const IMPLIED_LAMBDA = 'risk * discounted(alpha) / (1 - discounted(alpha) - discounted(beta))';
/** With lambda in the place of `risk`. */
const IMPLIED_RISK = 'risk * (1 - discounted(alpha) - discounted(beta)) / (discounted(alpha) + 1e-12)';

/** Campbell and Hentschel's 0.996 a month, as a factor per period. Any market's trading days count as 252 a year. */
export const usualDiscount = (periodsPerYear: number): number =>
  0.996 ** (12 / (periodsPerYear > 200 && periodsPerYear < 330 ? 252 : periodsPerYear));

const discount: Constants = {
  units: { rho: 0 },
  from: (_, spec, periodsPerYear) => ({ values: { rho: spec.rho ?? usualDiscount(periodsPerYear) } }),
};

const mean = { risk: 'risk', surprise: 'e - lambda * (e^2 - h)' };

export const feedback: ModelDeclaration = {
  name: 'feedback',
  title: 'Volatility feedback',
  source: 'Campbell and Hentschel (1992)',
  states: { h: 'omega + sum(alpha * e^2) + sum(beta * h)' },
  mean,
  implied: { lambda: IMPLIED_LAMBDA },
  labels: { lambda: 'Feedback' },
  parameters: { omega, alpha, beta },
  signs: ['alpha >= 0', 'beta >= 0'],
  constraints: ['0.999999 >= discounted(alpha) + discounted(beta)'],
  settings: ['rho'],
  constants: discount,
  contains: [{ model: 'garch', at: { risk: '0' } }],
  // Estimates often lie beside lambda's pole, where A + B = 1. In lambda itself the likelihood is smooth there.
  searchAs: {
    implied: { lambda: 'risk' },
    mean: { ...mean, risk: IMPLIED_RISK },
    to: { risk: IMPLIED_LAMBDA },
    back: { risk: IMPLIED_RISK },
  },
};

export const feedbackFree: ModelDeclaration = {
  name: 'feedback-free',
  title: 'Volatility feedback, unrestricted',
  source: feedback.source,
  states: { h: 'omega + sum(alpha * e^2) + sum(beta * h)' },
  mean,
  parameters: { lambda: { start: '0' }, omega, alpha, beta },
  signs: feedback.signs,
  contains: [
    { model: 'garch', spec: { inMean: 'variance' }, at: { lambda: '0' } },
    { model: 'feedback', at: { lambda: IMPLIED_LAMBDA } },
  ],
};

/** The weight of volatility feedback in a fit of either model: estimated, or implied. */
export function feedbackLambda({ params, anchors }: { params: Params; anchors: Pick<Anchors, 'constants'> }): number {
  if ('lambda' in params) return params.lambda;
  const rho = anchors.constants?.rho ?? 1;
  const discounted = (name: string, lag = 1): number =>
    `${name}${lag}` in params ? rho * (params[`${name}${lag}`] + discounted(name, lag + 1)) : 0;
  return (params.risk * discounted('alpha')) / (1 - discounted('alpha') - discounted('beta'));
}
