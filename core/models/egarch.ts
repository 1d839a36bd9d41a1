import type { Params, Paths } from '../types.ts';
import { alpha, beta, constantAt, type Finding, type ModelDeclaration } from './declaration.ts';

/** The rate at which an error in ln h grows as the filter runs. For (1,1), the mean of ln|β − ½(α|z| + γz)|. */
function errorGrowth(params: Params, z: Float64Array): number {
  const lags = Math.max(...Object.keys(params).map((name) => Number(/^(?:alpha|beta)(\d+)$/.exec(name)?.[1] ?? 0)));
  const [alphas, gammas, betas] = ['alpha', 'gamma', 'beta'].map((name) =>
    Float64Array.from({ length: lags }, (_, lag) => params[`${name}${lag + 1}`] ?? 0),
  );
  const error = new Float64Array(lags + 1).fill(1, 0, lags);
  let growth = 0;
  for (let t = 0; t < z.length; t++) {
    const current = error[0];
    let size = 0;
    for (let i = 0; i < lags; i++) {
      error[i] = error[i + 1] + current * (betas[i] - 0.5 * (alphas[i] * Math.abs(z[t]) + gammas[i] * z[t]));
      size += Math.abs(error[i]);
    }
    if (size > 1e-100 && size < 1e100 && t < z.length - 1) continue;
    if (size === 0) return -Infinity;
    growth += Math.log(size);
    for (let i = 0; i < lags; i++) error[i] /= size;
  }
  return growth / z.length;
}

function reviewInvertibility({ params, paths }: { params: Params; paths: Paths }): Finding | undefined {
  if (errorGrowth(params, paths.standardised) < 0) return undefined;
  const message = 'The filter is not invertible: it never forgets its starting value, so its variances are unreliable.';
  return { code: 'not-invertible', message, degenerate: true };
}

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
  review: reviewInvertibility,
};
