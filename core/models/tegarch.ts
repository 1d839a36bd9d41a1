import { alpha, beta, constantAt, type ModelDeclaration } from './declaration.ts';

/** Under Student's t this is Beta-t-EGARCH, whose news is bounded. Under the normal it grows as z², and is not robust. */
export const tegarch: ModelDeclaration = {
  name: 'tegarch',
  title: 'Score-driven EGARCH',
  source: 'Harvey and Sucarrat (2014)',
  states: {
    'ln(h)': 'omega + sum(alpha * (z * score(z) - 1) + gamma * sign(z) * z * score(z)) + sum(beta * ln(h))',
  },
  parameters: {
    omega: { start: '0' },
    alpha: { ...alpha, start: '0.7 * a' },
    gamma: { start: '-a * g / 2', lagged: 'news' },
    beta: { ...beta, start: 'a + b' },
  },
  contains: [constantAt({ omega: 'ln(omega)' })],
};
