import { constantAt, type LongMemory, type ModelDeclaration, omega } from './declaration.ts';

const LAGS = 1000;

/** Both the fractional difference's coefficients and the weights recur from −1 at lag 0. */
const weights: LongMemory['weights'] = ({ phi1: phi = 0, d, beta1: beta = 0 }) => {
  const [values, byPhi, byD, byBeta] = Array.from({ length: 4 }, () => new Float64Array(LAGS));
  let [delta, deltaByD, lambda] = [-1, 0, -1];
  for (let i = 0; i < LAGS; i++) {
    const nextDelta = (delta * (i - d)) / (i + 1);
    const nextDeltaByD = (deltaByD * (i - d) - delta) / (i + 1);
    byPhi[i] = (i > 0 ? beta * byPhi[i - 1] : 0) - delta;
    byD[i] = (i > 0 ? beta * byD[i - 1] : 0) + nextDeltaByD - phi * deltaByD;
    byBeta[i] = (i > 0 ? beta * byBeta[i - 1] : 0) + lambda;
    lambda = beta * lambda + nextDelta - phi * delta;
    values[i] = lambda;
    delta = nextDelta;
    deltaByD = nextDeltaByD;
  }
  return { values, slopes: { phi1: byPhi, d: byD, beta1: byBeta } };
};

/**
 * A start's d rises with the memory of its GARCH, and its first weight is near that one's alpha. At the
 * longest memory d is 1, which is IGARCH, and often a local optimum of its own.
 */
const START_D = '(0.2 + 0.8 * (b / 0.982)^12)';
const START_BETA = `(0.4 + 0.6 * ${START_D} - 1.3 * a)`;

export const figarch: ModelDeclaration = {
  name: 'figarch',
  title: 'Fractionally integrated GARCH',
  source: 'Baillie, Bollerslev and Mikkelsen (1996)',
  states: { c: 'omega + sum(beta * c)', h: 'c(0) + memory' },
  resting: { c: 'omega / (1 - beta)' },
  labels: { c: 'Intercept' },
  longMemory: {
    lags: LAGS,
    parameters: ['phi', 'd', 'beta'],
    polynomial: (p, q) => `1 - ${p > 0 ? '(1 - phi * L) * ' : ''}(1 - L)^d${q > 0 ? ' / (1 - beta * L)' : ''}`,
    weights,
  },
  orders: { news: [0, 1], variance: [0, 1] },
  parameters: {
    omega: { ...omega, start: `0.002 + 0.07 * (1 - ${START_D}) * (1 - b^5)` },
    // Of two parameters on one constraint the later loses its standard error, and d is the one that is read.
    d: { start: START_D, min: 0, max: 1 },
    phi: { start: `0.4 * (1 - ${START_D})`, lagged: 'news' },
    beta: { start: START_BETA, lagged: 'variance', max: 0.9999 },
  },
  signs: ['phi >= 0', '(1 - d) / 2 >= phi', 'beta >= 0', 'd + phi >= beta'],
  contains: [constantAt({ d: '0' })],
};
