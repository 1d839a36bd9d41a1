import { alpha, beta, constantAt, type ModelDeclaration } from './declaration.ts';

export const loggarch: ModelDeclaration = {
  name: 'loggarch',
  title: 'Logarithmic GARCH',
  source: 'Geweke (1986) and Pantula (1986)',
  state: 'log',
  // The offset keeps a zero residual finite.
  news: 'alpha * ln(e^2 + 0.02 * v)',
  parameters: { omega: { start: '1.2 * a', shift: '1 - sum(alpha) - sum(beta)' }, alpha, beta },
  contains: [constantAt({ omega: 'ln(omega)' })],
};
