import { alpha, beta, type ModelDeclaration, omega, type ParameterDeclaration } from './declaration.ts';

export const kappa: ParameterDeclaration = {
  start: '(1 - a - b) * (1 + g) / 2',
  min: 0,
};

/** `garch` with the column in `varianceX` is the same model, and that takes dummies, lags and further terms too. */
export const garchX: ModelDeclaration = {
  name: 'garch-x',
  title: 'GARCH with a regressor',
  source: 'Li and Yang',
  states: { h: 'omega + kappa * x + sum(alpha * e^2) + sum(beta * h)' },
  parameters: { omega: { ...omega, start: '(1 - a - b) * (1 - g) / 2' }, alpha, beta, kappa },
  signs: ['alpha >= 0', 'beta >= 0'],
  needsRegressor: 'non-negative',
  contains: [{ model: 'garch', at: { kappa: '0' }, nullDistribution: 'on-bound' }],
};
