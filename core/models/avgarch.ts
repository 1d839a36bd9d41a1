import { alpha, beta, constantAt, type ModelDeclaration, omega } from './declaration.ts';

export const avgarch: ModelDeclaration = {
  name: 'avgarch',
  title: 'Absolute-value GARCH',
  source: 'Taylor (1986) and Schwert (1989)',
  state: 'deviation',
  news: 'alpha * abs(e)',
  parameters: { omega: { ...omega, unit: '1' }, alpha: { ...alpha, start: '1.3 * a' }, beta },
  signs: ['alpha >= 0', 'beta >= 0'],
  newsForm: 'proportional',
  kinks: 'at-zero',
  contains: [constantAt({ omega: 'sqrt(omega)' })],
};
