import { alpha, beta, type ModelDeclaration, omega } from './declaration.ts';

export const ngarch: ModelDeclaration = {
  name: 'ngarch',
  title: 'Nonlinear asymmetric GARCH',
  source: 'Engle and Ng (1993)',
  states: { h: 'omega + sum(alpha * (e + gamma * sqrt(h))^2) + sum(beta * h)' },
  parameters: { omega, alpha: { ...alpha, start: 'a / (1 + g^2)' }, gamma: { start: '-g', lagged: 'news' }, beta },
  signs: ['alpha >= 0', 'beta >= 0'],
  contains: [{ model: 'garch', at: { gamma: '0' } }],
};
