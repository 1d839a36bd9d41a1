import { type ModelDeclaration, omega, type ParameterDeclaration, type RelatedModel } from './declaration.ts';

const stay = (start: string): ParameterDeclaration => ({ start, min: 0.0001, max: 0.9999 });

/** A regime's omega, alpha and beta, from those of the fitted garch. */
type Regime = [omega: string, alpha: string, beta: string];

const fromGarch = (low: Regime, high: Regime, stayLow: number, stayHigh: number): RelatedModel => ({
  model: 'garch',
  at: {
    omegaLow: low[0],
    alphaLow: low[1],
    betaLow: low[2],
    omegaHigh: high[0],
    alphaHigh: high[1],
    betaHigh: high[2],
    stayLow: `${stayLow}`,
    stayHigh: `${stayHigh}`,
  },
});

const SAME: Regime = ['omega', 'alpha', 'beta'];
const times = (factor: number): Regime => [`${factor} * omega`, `${factor} * alpha`, 'beta'];
const SLOW: Regime = ['0.001', '0.01', '0.98'];
const QUICK: Regime = ['0.3', '0.25', '0.6'];

const seeds = [
  // Lasting regimes, which differ in level or in memory.
  fromGarch(times(0.6), times(2), 0.997, 0.997),
  fromGarch(['0.4', '0.05', '0.1'], ['1.2', '0.1', '0.2'], 0.98, 0.95),
  fromGarch(SLOW, times(1.5), 0.98, 0.95),
  fromGarch(['0.15', '0.15', '0.5'], ['0.01', '0.04', '0.965'], 0.98, 0.95),
  // A mixture with little memory of its regime, rare bursts, and brief calms.
  fromGarch(times(0.6), times(2), 0.7, 0.5),
  fromGarch(times(0.8), ['0.5', '1.5', '0.5'], 0.95, 0.1),
  fromGarch(times(0.2), times(1.3), 0.05, 0.8),
  ...[
    fromGarch(SLOW, times(1.5), 0.997, 0.997),
    fromGarch(['0.04', '0.05', '0.85'], ['0.15', '0.08', '0.85'], 0.98, 0.95),
    fromGarch(SLOW, QUICK, 0.95, 0.1),
    fromGarch(times(0.7), ['4', '0.05', '0.1'], 0.95, 0.1),
    fromGarch(['0.1', '0.02', '0.3'], times(1.1), 0.05, 0.8),
  ].map((seed) => ({ ...seed, remote: true })),
];

export const msgarch: ModelDeclaration = {
  name: 'msgarch',
  title: 'Markov-switching GARCH',
  source: 'Haas, Mittnik and Paolella (2004)',
  states: {
    hLow: 'omegaLow + alphaLow * e^2 + betaLow * hLow',
    hHigh: 'omegaHigh + alphaHigh * e^2 + betaHigh * hHigh',
    p: '(1 - stayLow) * (1 - posterior) + stayHigh * posterior',
    h: '(1 - p(0)) * hLow(0) + p(0) * hHigh(0)',
  },
  initial: { p: '(1 - stayLow) / (2 - stayLow - stayHigh)' },
  mixture: [
    { weight: 'p', variance: 'hHigh' },
    { weight: '1 - p', variance: 'hLow' },
  ],
  moments: ['p', 'p * hHigh', 'p * hLow', '(1 - p) * hHigh', '(1 - p) * hLow'],
  labels: { hLow: 'Low regime', hHigh: 'High regime', p: 'Probability of the high regime' },
  parameters: {
    omegaLow: { ...omega, start: '(1 - a - b) / 2' },
    alphaLow: { start: '0.6 * a' },
    betaLow: { start: 'b' },
    omegaHigh: { ...omega, start: '3 * (1 - a - b)' },
    alphaHigh: { start: '1.5 * a' },
    betaHigh: { start: 'b' },
    stayLow: stay('0.9 + 0.095 * g'),
    stayHigh: stay('0.6 + 0.39 * g'),
  },
  signs: ['alphaLow >= 0', 'betaLow >= 0', 'alphaHigh >= 0', 'betaHigh >= 0'],
  needsFloor: 'seldom-reached',
  regimes: { low: 'Low', high: 'High' },
  contains: [{ ...fromGarch(SAME, SAME, 0.9, 0.9), nullDistribution: 'unidentified' }],
  seeds,
};
