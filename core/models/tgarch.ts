import { alpha, beta, type ModelDeclaration, omega } from './declaration.ts';

export const tgarch: ModelDeclaration = {
  name: 'tgarch',
  title: 'Threshold GARCH',
  source: 'Zakoïan (1994)',
  states: { 'sqrt(h)': 'omega + sum((alpha + gamma * [e < 0]) * abs(e)) + sum(beta * sqrt(h))' },
  parameters: {
    omega,
    alpha: { ...alpha, start: '1.3 * a * (1 - g)' },
    gamma: { start: '2.6 * a * g', lagged: 'news' },
    beta,
  },
  signs: ['alpha >= 0', 'alpha + gamma >= 0', 'beta >= 0'],
  contains: [{ model: 'avgarch', at: { gamma: '0' } }],
};
