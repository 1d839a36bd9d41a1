import { alpha, beta, delta, type ModelDeclaration, omega } from './declaration.ts';

export const nlgarch: ModelDeclaration = {
  name: 'nlgarch',
  title: 'Nonlinear GARCH',
  source: 'Engle and Bollerslev (1986)',
  states: { h: 'omega + sum(alpha * abs(e)^delta) + sum(beta * h)' },
  parameters: { omega, alpha, beta, delta: { ...delta, start: '1.5 + g' } },
  signs: ['alpha >= 0', 'beta >= 0'],
  contains: [{ model: 'garch', at: { delta: '2' } }],
};
