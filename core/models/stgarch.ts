import {
  alpha,
  beta,
  type ModelDeclaration,
  omega,
  type ParameterDeclaration,
  type RelatedModel,
} from './declaration.ts';

const level: ParameterDeclaration = { start: '-2.5', min: -30, max: 30 };
const slope: ParameterDeclaration = { start: '0', min: -30, max: 30 };

/** From a rare and wild high state to a common and mild one, each with the regressor leaning either way. */
const seeds = [
  { high: 15, odds: -5 },
  { high: 3, odds: -3.5 },
  { high: 0.7, odds: -2 },
  { high: 0.1, odds: 0 },
].flatMap(({ high, odds }) =>
  [
    [0, 0],
    [2, 2],
    [-2, -2],
    [2, -2],
    [-2, 2],
  ].map(
    ([up, down]): RelatedModel => ({
      model: 'garch',
      at: {
        omegaHigh: String(high),
        omegaLow: 'omega / 4',
        beta: '0.95 * beta',
        aUp: `${odds - up}`,
        bUp: `${up}`,
        aDown: `${odds - down}`,
        bDown: `${down}`,
      },
    }),
  ),
);

export const stgarch: ModelDeclaration = {
  name: 'stgarch',
  title: 'State-dependent threshold GARCH',
  source: 'Li and Yang',
  states: {
    hHigh: 'omegaHigh + sum(alpha * e^2) + sum(beta * h)',
    hLow: 'omegaLow + sum(alpha * e^2) + sum(beta * h)',
    p: 'logistic([y >= 0] * (aUp + bUp * x) + [y < 0] * (aDown + bDown * x))',
    h: 'p(0) * hHigh(0) + (1 - p(0)) * hLow(0)',
  },
  mixture: [
    { weight: 'p', variance: 'hHigh' },
    { weight: '1 - p', variance: 'hLow' },
  ],
  labels: { hHigh: 'High state', hLow: 'Low state', p: 'Probability of the high state' },
  parameters: {
    omegaHigh: { ...omega, start: '8 * (1 - a - b)' },
    omegaLow: { ...omega, start: '(1 - a - b) / 2' },
    alpha,
    beta,
    aUp: { ...level, start: '-2.5 - 2 * g' },
    bUp: slope,
    aDown: { ...level, start: '-2.5 + 2 * g' },
    bDown: slope,
  },
  signs: ['alpha >= 0', 'beta >= 0'],
  constraints: ['omegaHigh >= omegaLow'],
  needsRegressor: 'any',
  contains: [{ model: 'garch', at: { omegaHigh: 'omega', omegaLow: 'omega' }, nullDistribution: 'unidentified' }],
  seeds,
};
