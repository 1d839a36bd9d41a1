import { alpha, beta, constantAt, type ModelDeclaration } from './declaration.ts';

export const egarch: ModelDeclaration = {
  name: 'egarch',
  title: 'Exponential GARCH',
  source: 'Nelson (1991)',
  states: { 'ln(h)': 'omega + sum(alpha * (abs(z) - sqrt(2 / pi)) + gamma * z) + sum(beta * ln(h))' },
  parameters: {
    omega: { start: '0' },
    alpha: { ...alpha, start: '2 * a' },
    gamma: { start: '-a * g', lagged: 'news' },
    beta: { ...beta, start: 'a + b' },
  },
  contains: [constantAt({ omega: 'ln(omega)' })],
};
