import { alpha, beta, type ModelDeclaration, omega } from './declaration.ts';

export const igarch: ModelDeclaration = {
  name: 'igarch',
  title: 'Integrated GARCH',
  source: 'Engle and Bollerslev (1986)',
  state: 'variance',
  news: 'alpha * e^2',
  lastBeta: '1 - sum(alpha) - sum(beta)',
  parameters: { omega: { ...omega, start: 'a * (1 - a - b)' }, alpha, beta },
  signs: ['alpha >= 0', 'beta >= 0'],
  orders: { news: [1, 3], variance: [1, 3] },
  newsForm: 'proportional',
  contains: [{ model: 'ewma', at: { omega: '0', alpha: '1 - beta' }, law: 'on-bound' }],
};
