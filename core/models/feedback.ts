import type { EstimatedFit } from '../types.ts';
import { alpha, beta, type Constants, type ModelDeclaration, omega } from './declaration.ts';

const IMPLIED_LAMBDA = 'risk * discounted(alpha) / (1 - discounted(alpha) - discounted(beta))';

/** Campbell and Hentschel's 0.996 a month, as a factor per period. */
export const usualDiscount = (periodsPerYear: number): number => 0.996 ** (12 / periodsPerYear);

const discount: Constants = {
  units: { rho: 0 },
  from: (_, spec, periodsPerYear) => ({ values: { rho: spec.rho ?? usualDiscount(periodsPerYear) } }),
};

export const feedback: ModelDeclaration = {
  name: 'feedback',
  title: 'Volatility feedback',
  source: 'Campbell and Hentschel (1992)',
  state: 'variance',
  news: 'alpha * e^2',
  lambda: IMPLIED_LAMBDA,
  parameters: { omega, alpha, beta },
  signs: ['alpha >= 0', 'beta >= 0'],
  limits: ['0.999999999 >= discounted(alpha) + discounted(beta)'],
  newsForm: 'proportional',
  settings: ['rho'],
  constants: discount,
  contains: [{ model: 'garch', at: { risk: '0' } }],
  // Lambda has a pole where the persistence is 1, so a start beside it is of no use.
  seeds: [{ model: 'garch', at: { beta: '0.98 * beta / (1 + [1 < sum(alpha) + sum(beta)] * 0.02)', risk: '0' } }],
};

export const feedbackFree: ModelDeclaration = {
  name: 'feedback-free',
  title: 'Volatility feedback, unrestricted',
  source: feedback.source,
  state: 'variance',
  news: 'alpha * e^2',
  lambda: 'lambda',
  parameters: { lambda: { start: '0', unit: '-1' }, omega, alpha, beta },
  signs: feedback.signs,
  newsForm: 'proportional',
  contains: [
    { model: 'garch', spec: { inMean: 'variance' }, at: { lambda: '0' } },
    { model: 'feedback', at: { lambda: IMPLIED_LAMBDA } },
  ],
};

/** The weight of volatility feedback in a fit of either model: estimated, or implied. */
export function feedbackLambda({ params, anchors }: EstimatedFit): number {
  if ('lambda' in params) return params.lambda;
  const rho = anchors.constants?.rho ?? 1;
  const discounted = (name: string, lag = 1): number =>
    `${name}${lag}` in params ? rho * (params[`${name}${lag}`] + discounted(name, lag + 1)) : 0;
  return (params.risk * discounted('alpha')) / (1 - discounted('alpha') - discounted('beta'));
}
