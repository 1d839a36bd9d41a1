import { alpha, beta, type ModelDeclaration, omega } from './declaration.ts';

export const igarch: ModelDeclaration = {
  name: 'igarch',
  title: 'Integrated GARCH',
  source: 'Engle and Bollerslev (1986)',
  states: { h: 'omega + sum(alpha * e^2) + sum(beta * h)' },
  implied: { beta: '1 - sum(alpha) - sum(beta)' },
  parameters: { omega: { ...omega, start: 'a * (1 - a - b)' }, alpha, beta },
  signs: ['alpha >= 0', 'beta >= 0'],
  orders: { news: [1, 3], variance: [1, 3] },
  contains: [{ model: 'ewma', at: { omega: '0', alpha: '1 - decay', beta: 'decay' }, nullDistribution: 'on-bound' }],
};
