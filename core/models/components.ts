import { alpha, beta, type ModelDeclaration, omega, type RelatedModel } from './declaration.ts';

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

/** Local optima differ in how slow the trend is, and how brief the transitory component. */
const SEEDS: [rhoLong: number, phiLong: number, news: number, beta: number, remote?: boolean][] = [
  [0.99, 0.03, 0.06, 0.88],
  [0.998, 0.008, 0.12, 0.1],
  [0.96, 0.06, 0.08, 0.6],
  [1, 0, 0.15, 0.5, true],
  [0.998, 0.008, 0.06, 0.88, true],
  [0.99, 0.03, 0.12, 0.1, true],
  [0.99, 0.03, 0.1, 0.6, true],
];

/** The mean and the shape are those of the one-component model, and so is the leverage effect's share of the news. */
function seedsFrom(model: 'garch' | 'gjr'): RelatedModel[] {
  const share = (weight: string): string => `${weight} / (alpha + gamma / 2 + 1e-9)`;
  const bySpeed = SEEDS.map(([rhoLong, phiLong, news, beta, remote]) => ({
    model,
    remote,
    at: {
      omega: (1 - rhoLong).toFixed(4),
      rhoLong: `${rhoLong}`,
      phiLong: `${phiLong}`,
      beta: `${beta}`,
      alpha: model === 'gjr' ? `${news} * ${share('alpha')}` : `${news}`,
      ...(model === 'gjr' && { gamma: `${news} * ${share('gamma')}` }),
    },
  }));
  return [
    ...bySpeed,
    // A trend that stays near the sample's variance, or drifts steadily from it.
    { model, at: { omega: '0', rhoLong: '1', phiLong: '0' } },
    {
      model,
      remote: model === 'gjr',
      at: { omega: '0', rhoLong: '1', phiLong: '0', alpha: '0.03', gamma: '0', beta: '0.94' },
    },
    // News that takes full effect only after a period, since the transitory component at first offsets the trend.
    { model, remote: true, at: { omega: '0.13', rhoLong: '0.87', phiLong: '0.25', alpha: '-0.24', beta: '0.26' } },
  ];
}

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
  seeds: seedsFrom('garch'),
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
  contains: [{ model: 'cgarch', at: { gamma: '0' }, remote: true }, collapsed('gjr', 'alpha + gamma / 2 + beta')],
  seeds: seedsFrom('gjr'),
};
