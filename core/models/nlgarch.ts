import { alpha, beta, delta, type ModelDeclaration, omega } from './declaration.ts';

export const nlgarch: ModelDeclaration = {
  name: 'nlgarch',
  title: 'Nonlinear GARCH',
  source: 'Engle and Bollerslev (1986)',
  state: 'variance',
  news: 'alpha * abs(e)^delta',
  parameters: { omega, alpha: { ...alpha, unit: '2 - delta' }, beta, delta: { ...delta, start: '1.5 + g' } },
  signs: ['alpha >= 0', 'beta >= 0'],
  kinks: 'at-zero',
  power: 'delta',
  contains: [{ model: 'garch', at: { delta: '2' } }],
};
