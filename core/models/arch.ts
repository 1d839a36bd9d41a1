import { alpha, constantAt, type ModelDeclaration, omega } from './declaration.ts';

export const arch: ModelDeclaration = {
  name: 'arch',
  title: 'ARCH',
  source: 'Engle (1982)',
  states: { h: 'omega + sum(alpha * e^2)' },
  parameters: { omega, alpha },
  signs: ['alpha >= 0'],
  orders: { news: [1, 20], variance: [0, 0] },
  contains: [constantAt({})],
};
