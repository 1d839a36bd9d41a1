import { alpha, beta, constantAt, type ModelDeclaration, omega } from './declaration.ts';

export const garch: ModelDeclaration = {
  name: 'garch',
  title: 'GARCH',
  source: 'Bollerslev (1986)',
  states: { h: 'omega + sum(alpha * e^2) + sum(beta * h)' },
  parameters: { omega, alpha, beta },
  signs: ['alpha >= 0', 'beta >= 0'],
  contains: [
    constantAt({}),
    { model: 'arch', at: {}, nullDistribution: 'on-bound', remote: true },
    { model: 'igarch', at: { beta: 'beta' }, remote: true },
  ],
};
