import { type ModelDeclaration, omega } from './declaration.ts';

export const constant: ModelDeclaration = {
  name: 'constant',
  title: 'Constant variance',
  source: 'Li and Yang',
  states: { h: 'omega' },
  parameters: { omega: { ...omega, start: '1' } },
  orders: { news: [0, 0], variance: [0, 0] },
  contains: [],
};
