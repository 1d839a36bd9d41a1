import { alpha, beta, type ModelDeclaration, omega } from './declaration.ts';

export const gjr: ModelDeclaration = {
  name: 'gjr',
  title: 'GJR GARCH',
  source: 'Glosten, Jagannathan and Runkle (1993)',
  states: { h: 'omega + sum((alpha + gamma * [e < 0]) * e^2) + sum(beta * h)' },
  parameters: { omega, alpha: { ...alpha, start: 'a * (1 - g)' }, gamma: { start: '2 * a * g', lagged: 'news' }, beta },
  signs: ['alpha >= 0', 'alpha + gamma >= 0', 'beta >= 0'],
  contains: [{ model: 'garch', at: { gamma: '0' } }],
};
