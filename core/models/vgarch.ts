import { alpha, beta, constantAt, type ModelDeclaration, omega } from './declaration.ts';

export const vgarch: ModelDeclaration = {
  name: 'vgarch',
  title: 'VGARCH',
  source: 'Engle and Ng (1993)',
  state: 'variance',
  news: 'alpha * (z + gamma)^2',
  parameters: {
    omega: { ...omega, start: '(1 - a - b) / 2' },
    alpha: { ...alpha, start: 'a / 2', unit: '2' },
    gamma: { start: '-0.5 * g', lagged: 'news' },
    beta: { ...beta, start: 'b + a / 2' },
  },
  signs: ['alpha >= 0', 'beta >= 0'],
  newsForm: 'shock',
  contains: [constantAt({})],
};
