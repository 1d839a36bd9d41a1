import { alpha, beta, type ModelDeclaration, omega, type RelatedModel } from './declaration.ts';

/** Small innovations weigh more than in GARCH, and then less, for each width of the transition. */
const seeds = [0.01, 0.06, 0.4, 2.5, 15, 100, 1000].flatMap((theta): RelatedModel[] =>
  [`${1.3 + Math.sqrt(theta)} * alpha`, '0'].map((small) => ({
    model: 'garch',
    at: { alpha: small, gamma: `${theta < 0.1 && small === '0' ? 1 : 'alpha'} - ${small}`, theta: String(theta) },
  })),
);

export const estgarch: ModelDeclaration = {
  name: 'estgarch',
  title: 'Exponential smooth-transition GARCH',
  source: 'Hagerud (1997)',
  states: { h: 'omega + sum((alpha + gamma * (1 - exp(-theta * e^2))) * e^2) + sum(beta * h)' },
  parameters: {
    omega,
    alpha,
    gamma: { start: '-a * g', lagged: 'news' },
    beta,
    theta: { start: '0.1', min: 0.01, max: 1000, search: 'log' },
  },
  signs: ['alpha >= 0', 'alpha + gamma >= 0', 'beta >= 0'],
  constraints: ['1 >= alpha', '1 >= alpha + gamma'],
  contains: [{ model: 'garch', at: { gamma: '0' }, nullDistribution: 'unidentified' }],
  seeds,
};
