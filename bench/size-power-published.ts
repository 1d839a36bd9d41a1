import type { Params } from '../core/types.ts';

/** Rejections in percent at the 1%, 5% and 10% levels, with n = 1,000, by test id. */
type Published = Record<string, [number, number, number]>;

export interface PublishedExperiment {
  source: string;
  model: string;
  fixed: Params;
  replications: number;
  published: Published;
}

const HAGERUD_TESTS = [
  'lm-quadratic',
  'lm-logistic',
  'sign-bias',
  'negative-size-bias',
  'positive-size-bias',
  'joint-bias',
];

/** `figures` holds three a test, and fills the list of tests from its end. */
function experiment(
  source: string,
  replications: number,
  model: string,
  fixed: Params,
  figures: string,
): PublishedExperiment {
  const rows = figures.split('|').map((row) => row.trim().split(' ').map(Number) as Published[string]);
  const ids = HAGERUD_TESTS.slice(-rows.length);
  return { source, model, fixed, replications, published: Object.fromEntries(ids.map((id, i) => [id, rows[i]])) };
}

const hagerud = (table: string, model: string, fixed: Params, figures: string): PublishedExperiment =>
  experiment(`Hagerud ${table}`, 2500, model, fixed, figures);

const engleNg = (table: string, model: string, fixed: Params, figures: string): PublishedExperiment =>
  experiment(`Engle–Ng ${table}`, 10_000, model, fixed, figures);

/** Hagerud (1997), chapter 3, Tables 1 to 13, and Engle and Ng (1993), Tables II and III, in our parameters. */
export const EXPERIMENTS: PublishedExperiment[] = [
  hagerud(
    '1–6, first',
    'garch',
    { omega: 5e-6, alpha1: 0.25, beta1: 0.7 },
    '1.36 4.88 9.92 | 0.88 5.16 10.84 | 0.96 4.80 9.44 | 1.08 4.24 8.96 | 0.80 4.20 9.28 | 1.44 4.80 8.76',
  ),
  hagerud(
    '1–6, second',
    'garch',
    { omega: 1e-5, alpha1: 0.05, beta1: 0.85 },
    '0.88 4.76 9.64 | 0.88 4.40 9.16 | 0.84 5.28 10.60 | 0.92 5.12 9.76 | 0.96 4.36 9.56 | 1.12 5.08 9.72',
  ),
  hagerud(
    '1–6, third',
    'garch',
    { omega: 5e-6, alpha1: 0.05, beta1: 0.9 },
    '1.20 5.44 10.20 | 0.92 5.16 10.20 | 1.44 6.04 10.96 | 0.88 5.88 11.44 | 1.20 5.24 9.84 | 1.36 5.44 11.20',
  ),
  hagerud(
    '1–6, fourth',
    'garch',
    { omega: 1e-6, alpha1: 0.09, beta1: 0.9 },
    '1.12 5.64 11.96 | 1.20 5.28 10.16 | 1.04 5.40 9.72 | 0.72 4.68 9.60 | 1.12 5.68 10.92 | 1.44 5.04 9.88',
  ),
  // His GQARCH has omega 1.25e-6 and zeta -1.68e-4: gamma = zeta / (2 alpha), and omega loses alpha gamma².
  hagerud(
    '7',
    'agarch',
    { omega: 1.0512e-6, alpha1: 0.0355, gamma1: -0.002366, beta1: 0.952 },
    '6.28 20.72 32.56 | 3.92 13.20 22.56 | 1.28 5.52 10.92 | 1.60 6.00 10.92 | 1.00 4.88 10.76 | 1.24 4.92 10.48',
  ),
  hagerud(
    '8',
    'lstgarch',
    { omega: 5.2e-7, alpha1: 0.295, gamma1: -0.258, theta: 200, beta1: 0.7 },
    '15.36 34.72 47.36 | 36.12 64.40 75.60 | 5.40 15.00 24.04 | 6.36 16.68 26.48 | 6.44 21.20 34.40 | 6.08 17.08 27.44',
  ),
  hagerud(
    '9',
    'egarch',
    { omega: -0.7395, alpha1: 0.25, gamma1: -0.075, beta1: 0.9 },
    '51.08 74.00 82.80 | 31.32 57.00 70.56 | 9.16 24.44 36.80 | 12.44 29.56 41.08 | 9.52 27.84 40.68 | 7.32 20.84 32.12',
  ),
  hagerud(
    '10',
    'gjr',
    { omega: 5.2e-7, alpha1: 0.166, gamma1: 0.2576, beta1: 0.7 },
    '84.16 95.00 97.44 | 73.56 90.52 95.12 | 26.68 49.76 62.20 | 18.72 39.40 51.28 | 22.16 49.08 62.96 | 20.24 44.36 58.20',
  ),
  // His slopes are 0.111 for a rise and 0.192 for a fall.
  hagerud(
    '11',
    'tgarch',
    { omega: 6.54e-4, alpha1: 0.111, gamma1: 0.081, beta1: 0.833 },
    '56.76 79.28 86.00 | 32.72 58.80 71.64 | 11.00 27.12 37.60 | 10.48 25.76 36.36 | 9.00 26.48 39.04 | 7.24 21.44 32.92',
  ),
  hagerud(
    '12',
    'aparch',
    { omega: 9.22e-6, alpha1: 0.083, gamma1: 0.373, delta: 1.43, beta1: 0.92 },
    '76.28 91.56 95.40 | 64.16 85.36 91.32 | 6.72 17.40 26.88 | 8.32 18.92 27.60 | 5.72 18.72 30.60 | 5.80 16.36 25.84',
  ),
  hagerud(
    '13',
    'vsarch',
    { omega: 3.9e-6, alpha1: 0.043, gamma1: 2.22e-6, beta1: 0.918 },
    '20.96 43.32 55.92 | 19.56 42.08 56.04 | 1.60 7.52 13.68 | 2.12 9.48 17.48 | 2.52 9.64 16.96 | 1.40 7.80 15.24',
  ),
  engleNg(
    'II, H',
    'garch',
    { omega: 0.01, alpha1: 0.09, beta1: 0.9 },
    '1.11 4.94 9.99 | 0.72 4.27 8.79 | 0.96 4.33 8.95 | 0.82 4.45 9.02',
  ),
  engleNg(
    'II, M',
    'garch',
    { omega: 0.05, alpha1: 0.05, beta1: 0.9 },
    '0.92 4.70 9.78 | 1.03 5.25 10.35 | 0.96 4.51 9.26 | 0.94 4.98 9.38',
  ),
  engleNg(
    'II, L',
    'garch',
    { omega: 0.2, alpha1: 0.05, beta1: 0.75 },
    '1.11 5.22 10.07 | 0.87 4.79 9.45 | 0.95 5.41 10.11 | 0.90 4.69 9.50',
  ),
  // Their abs(z) is not centred, so omega is -0.23 + 0.25 √(2/π).
  engleNg('III, E', 'egarch', { omega: -0.0305, alpha1: 0.25, gamma1: -0.075, beta1: 0.9 }, '40.29 67.05 78.64'),
  // As printed, E is Hagerud's process of Table 9, and has his much lower power. Twice the sign term gives theirs.
  engleNg(
    'III, E with gamma doubled',
    'egarch',
    { omega: -0.0305, alpha1: 0.25, gamma1: -0.15, beta1: 0.9 },
    '40.29 67.05 78.64',
  ),
  engleNg('III, G', 'aparch', { omega: 0.005, alpha1: 0.28, gamma1: 0.23, delta: 2, beta1: 0.7 }, '19.59 41.50 55.18'),
];
