import { alpha, beta, constantAt, type ModelDeclaration } from './declaration.ts';

export const loggarch: ModelDeclaration = {
  name: 'loggarch',
  title: 'Logarithmic GARCH',
  source: 'Geweke (1986) and Pantula (1986)',
  // The offset keeps a zero residual finite.
  states: { 'ln(h)': 'omega + sum(alpha * ln(e^2 + 0.02 * v)) + sum(beta * ln(h))' },
  parameters: { omega: { start: '1.2 * a' }, alpha, beta },
  contains: [constantAt({ omega: 'ln(omega)' })],
};
