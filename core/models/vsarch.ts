import { alpha, beta, type ModelDeclaration, omega } from './declaration.ts';

export const vsarch: ModelDeclaration = {
  name: 'vsarch',
  title: 'Volatility-switching ARCH',
  source: 'Fornari and Mele (1997)',
  states: { h: 'omega + sum(alpha * e^2 + gamma * sign(e) * z^2) + sum(beta * h)' },
  parameters: { omega, alpha, gamma: { start: '-0.2 * a * g', lagged: 'news' }, beta },
  signs: ['alpha >= 0', 'beta >= 0'],
  needsFloor: true,
  contains: [{ model: 'garch', at: { gamma: '0' } }],
};
