import { MODELS } from '../../core/models/index.ts';
import { createRandom } from '../../core/numeric/random.ts';
import { createProcess } from '../../core/process/process.ts';
import { simulate } from '../../core/process/simulate.ts';

const garch = { omega: 0.05, alpha1: 0.1, beta1: 0.85 };
const slopes = {
  up0: 0.05,
  up1: 0.15,
  up2: 0.1,
  up3: 0,
  up4: 0,
  down0: -0.15,
  down1: -0.3,
  down2: -0.1,
  down3: 0,
  down4: 0,
};

/** Ordinary parameters of every model, for returns in percent. */
export const TRUE_PARAMS = {
  constant: { omega: 1.3 },
  arch: { omega: 0.6, alpha1: 0.4 },
  garch,
  igarch: { omega: 0.02, alpha1: 0.1 },
  ewma: { decay: 0.96 },
  gjr: { ...garch, alpha1: 0.04, gamma1: 0.14 },
  egarch: { omega: 0.01, alpha1: 0.25, gamma1: -0.1, beta1: 0.94 },
  tgarch: { ...garch, alpha1: 0.06, gamma1: 0.12 },
  avgarch: { ...garch, alpha1: 0.13 },
  aparch: { ...garch, alpha1: 0.11, gamma1: 0.4, delta: 1.4 },
  agarch: { ...garch, gamma1: -0.5 },
  ngarch: { ...garch, gamma1: -0.6, beta1: 0.82 },
  vgarch: { ...garch, gamma1: -0.4 },
  nlgarch: { ...garch, alpha1: 0.14, delta: 1.6 },
  loggarch: { omega: 0.1, alpha1: 0.09, beta1: 0.86 },
  vsarch: { ...garch, omega: 0.1, gamma1: -0.03 },
  lstgarch: { ...garch, gamma1: -0.15, theta: 2 },
  estgarch: { ...garch, alpha1: 0.18, gamma1: -0.14, theta: 0.2 },
  pnp: { omega: 0.05, beta1: 0.8, ...slopes },
  'garch-x': { ...garch, omega: 0.02, kappa: 0.04 },
  'threshold-x': { alpha1: 0.1, beta1: 0.85, omegaUp: 0.01, omegaDown: 0.06, kappaUp: 0.01, kappaDown: 0.05 },
  stgarch: { alpha1: 0.1, beta1: 0.75, omegaHigh: 1.5, omegaLow: 0.03, aUp: -3, bUp: 0.5, aDown: -2, bDown: 0.7 },
  feedback: { ...garch, risk: 0.008 },
  'feedback-free': { ...garch, risk: 0.05, lambda: 0.02 },
  tegarch: { omega: 0.005, alpha1: 0.07, gamma1: -0.03, beta1: 0.95 },
  cgarch: { omega: 0.012, rhoLong: 0.99, phiLong: 0.04, alpha1: 0.14, beta1: 0.6 },
  cgjr: { omega: 0.012, rhoLong: 0.99, phiLong: 0.04, alpha1: 0.04, gamma1: 0.18, beta1: 0.6 },
  figarch: { omega: 0.04, phi1: 0.2, d: 0.45, beta1: 0.5 },
  msgarch: {
    ...{ omegaLow: 0.02, alphaLow: 0.04, betaLow: 0.9, omegaHigh: 0.8, alphaHigh: 0.15, betaHigh: 0.7 },
    ...{ stayLow: 0.98, stayHigh: 0.93 },
  },
};

export const MODEL_NAMES = MODELS.map((model) => model.name);

export const SHAPES = {
  normal: {},
  t: { nu: 6 },
  ged: { nu: 1.4 },
  'skew-t': { nu: 7, xi: 0.85 },
  'skew-ged': { nu: 1.5, xi: 1.15 },
  jsu: { shape: 1.8, skew: -0.4 },
  nig: { shape: 1.5, skew: -0.2 },
};

/** A sample drawn from a model at its ordinary parameters, with a positive regressor. */
export function drawnFrom(model, n, seed, dist = 'normal') {
  const random = createRandom(seed);
  const regressor = Float64Array.from({ length: n }, () => Math.exp(0.7 * random.normal()));
  const params = { mu: 0.04, ...TRUE_PARAMS[model], ...SHAPES[dist] };
  const { returns } = simulate(createProcess({ model, dist, fixed: params }), { n, random, regressor });
  return { sample: { returns, regressor }, params };
}

export const noteCodes = (fit) => fit.notes.map((note) => note.code);
