import { alpha, beta, type Formulas, type ModelDeclaration, omega, type RelatedModel } from './declaration.ts';

/** A slow trend q, and a transitory component h − q that dies out sooner. */

const trend = 'omega + rhoLong * q + phiLong * (e^2 - h)';
const labels = { q: 'Long-run component' };

const ofTrend = {
  omega: { ...omega, start: '(1 - a - b) / 6' },
  rhoLong: { start: '1 - (1 - a - b) / 6' },
  phiLong: { start: 'a / 4' },
};

/** With no news in the trend, and the same persistence in both components. */
const collapsed = (model: string, persistence: string): RelatedModel => ({
  model,
  at: { phiLong: '0', rhoLong: persistence },
  nullDistribution: 'unidentified',
});

/** A trend that stays near the sample's variance, or drifts steadily from it, can be a rival optimum. */
const FIXED_TREND: Formulas = { omega: '0', rhoLong: '1', phiLong: '0' };

export const cgarch: ModelDeclaration = {
  name: 'cgarch',
  title: 'Component GARCH',
  source: 'Engle and Lee (1999)',
  states: { q: trend, h: 'q(0) + alpha * (e^2 - q) + beta * (h - q)' },
  labels,
  parameters: { ...ofTrend, alpha, beta: { ...beta, start: '0.85 * b' } },
  signs: ['phiLong >= 0', 'beta >= phiLong', 'alpha >= 0'],
  constraints: ['rhoLong >= alpha + beta'],
  needsFloor: 'seldom-reached',
  contains: [collapsed('garch', 'alpha + beta')],
  seeds: [{ model: 'garch', at: FIXED_TREND }],
};

export const cgjr: ModelDeclaration = {
  name: 'cgjr',
  title: 'Component GJR GARCH',
  source: 'Engle and Lee (1999)',
  states: { q: trend, h: 'q(0) + alpha * (e^2 - q) + gamma * ([e < 0] * e^2 - q / 2) + beta * (h - q)' },
  labels,
  parameters: {
    ...ofTrend,
    alpha: { ...alpha, start: 'a * (1 - g)' },
    gamma: { start: '2 * a * g', lagged: 'news' },
    beta: { ...beta, start: '0.85 * b' },
  },
  signs: ['phiLong >= 0', 'beta >= phiLong', 'alpha + phiLong >= 0', 'alpha + gamma + phiLong >= 0'],
  constraints: ['rhoLong >= alpha + gamma / 2 + beta'],
  needsFloor: 'seldom-reached',
  contains: [{ model: 'cgarch', at: { gamma: '0' } }, collapsed('gjr', 'alpha + gamma / 2 + beta')],
  seeds: [{ model: 'gjr', at: FIXED_TREND }],
};
