import { alpha, beta, constantAt, type ModelDeclaration, omega } from './declaration.ts';

export const vgarch: ModelDeclaration = {
  name: 'vgarch',
  title: 'VGARCH',
  source: 'Engle and Ng (1993)',
  states: { h: 'omega + sum(alpha * (z + gamma)^2) + sum(beta * h)' },
  parameters: {
    omega: { ...omega, start: '(1 - a - b) / 2' },
    alpha: { ...alpha, start: 'a / 2' },
    gamma: { start: '-0.5 * g', lagged: 'news' },
    beta: { ...beta, start: 'b + a / 2' },
  },
  signs: ['alpha >= 0', 'beta >= 0'],
  contains: [constantAt({})],
};
