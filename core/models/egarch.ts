import { alpha, beta, constantAt, type ModelDeclaration } from './declaration.ts';

export const egarch: ModelDeclaration = {
  name: 'egarch',
  title: 'Exponential GARCH',
  source: 'Nelson (1991)',
  state: 'log',
  news: 'alpha * (abs(z) - sqrt(2 / pi)) + gamma * z',
  parameters: {
    omega: { start: '0', shift: '1 - sum(beta)' },
    alpha: { ...alpha, start: '2 * a' },
    gamma: { start: '-a * g', lagged: 'news' },
    beta: { ...beta, start: 'a + b' },
  },
  newsForm: 'shock',
  kinks: 'at-zero',
  contains: [constantAt({ omega: 'ln(omega)' })],
};
