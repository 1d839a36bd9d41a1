import { alpha, beta, type ModelDeclaration, omega, type RelatedModel } from './declaration.ts';

const STEEPEST = 1000;

const fromGjr = (theta: number): RelatedModel => ({
  model: 'gjr',
  at: { alpha: 'alpha + gamma / 2', gamma: '-gamma', theta: String(theta) },
});

/** A slow transition acts on the largest innovations alone, and they may lean the other way. */
const gentle = (gamma: string): RelatedModel => ({ model: 'garch', at: { gamma, theta: '0.15' } });

export const lstgarch: ModelDeclaration = {
  name: 'lstgarch',
  title: 'Logistic smooth-transition GARCH',
  source: 'Hagerud (1997)',
  states: { h: 'omega + sum((alpha + gamma * (logistic(theta * e) - 0.5)) * e^2) + sum(beta * h)' },
  parameters: {
    omega,
    alpha,
    gamma: { start: '-2 * a * g', lagged: 'news' },
    beta,
    theta: { start: '1', min: 0.01, max: STEEPEST, search: 'log' },
  },
  signs: ['alpha >= gamma / 2', 'alpha >= -gamma / 2', 'beta >= 0'],
  contains: [{ model: 'garch', at: { gamma: '0' }, nullDistribution: 'unidentified' }],
  seeds: [...[STEEPEST, 10, 1].map(fromGjr), gentle('2 * alpha'), gentle('-2 * alpha')],
  review({ params, variance }) {
    if (params.theta * Math.sqrt(variance) < STEEPEST / 10) return undefined;
    const message = 'The transition is as abrupt as a step, so this is gjr with one more parameter.';
    return { code: 'gjr-limit', message };
  },
};
