import { alpha, beta, type ModelDeclaration, omega } from './declaration.ts';

export const agarch: ModelDeclaration = {
  name: 'agarch',
  title: 'Asymmetric (quadratic) GARCH',
  source: 'Engle (1990) and Sentana (1995)',
  aliases: ['gqarch'],
  states: { h: 'omega + sum(alpha * (e + gamma)^2) + sum(beta * h)' },
  parameters: { omega, alpha, gamma: { start: '-0.5 * g', lagged: 'news' }, beta },
  signs: ['alpha >= 0', 'beta >= 0'],
  contains: [{ model: 'garch', at: { gamma: '0' } }],
  alsoWritten: {
    name: 'gqarch',
    update: 'omegaPrime + sum(zeta * e + alpha * e^2) + sum(beta * h)',
    parameters: { omegaPrime: 'omega + sum(alpha * gamma^2)', zeta: '2 * alpha * gamma' },
  },
};
