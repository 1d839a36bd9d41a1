import { alpha, beta, type ModelDeclaration } from './declaration.ts';
import { garchX, kappa } from './garch-x.ts';

const { omega } = garchX.parameters;

export const thresholdX: ModelDeclaration = {
  name: 'threshold-x',
  title: 'Threshold GARCH with a regressor',
  source: 'Li and Yang',
  states: {
    h: '[y >= 0] * (omegaUp + kappaUp * x) + [y < 0] * (omegaDown + kappaDown * x) + sum(alpha * e^2) + sum(beta * h)',
  },
  parameters: { omegaUp: omega, omegaDown: omega, alpha, beta, kappaUp: kappa, kappaDown: kappa },
  signs: ['alpha >= 0', 'beta >= 0'],
  needsRegressor: 'non-negative',
  contains: [{ model: 'garch-x', at: { omegaUp: 'omega', omegaDown: 'omega', kappaUp: 'kappa', kappaDown: 'kappa' } }],
};
