import { alpha, beta, constantAt, type ModelDeclaration, omega } from './declaration.ts';

export const avgarch: ModelDeclaration = {
  name: 'avgarch',
  title: 'Absolute-value GARCH',
  source: 'Taylor (1986) and Schwert (1989)',
  states: { 'sqrt(h)': 'omega + sum(alpha * abs(e)) + sum(beta * sqrt(h))' },
  parameters: { omega, alpha: { ...alpha, start: '1.3 * a' }, beta },
  signs: ['alpha >= 0', 'beta >= 0'],
  contains: [constantAt({ omega: 'sqrt(omega)' })],
};
