import { alpha, beta, type ModelDeclaration, omega } from './declaration.ts';

export const agarch: ModelDeclaration = {
  name: 'agarch',
  title: 'Asymmetric (quadratic) GARCH',
  source: 'Engle (1990) and Sentana (1995)',
  aliases: ['gqarch'],
  state: 'variance',
  news: 'alpha * (e + gamma)^2',
  parameters: { omega, alpha, gamma: { start: '-0.5 * g', lagged: 'news', unit: '1' }, beta },
  signs: ['alpha >= 0', 'beta >= 0'],
  newsForm: 'affine',
  contains: [{ model: 'garch', at: { gamma: '0' } }],
  alsoWritten: {
    name: 'gqarch',
    intercept: 'omegaPrime',
    news: 'zeta * e + alpha * e^2',
    parameters: { omegaPrime: 'omega + sum(alpha * gamma^2)', zeta: '2 * alpha * gamma' },
  },
};
