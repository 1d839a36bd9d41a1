import type { TestResult } from '../types.ts';
import { DEFAULT_LEVEL } from './settings.ts';

export type TestTopic = 'autocorrelation' | 'clustering' | 'asymmetry' | 'shape' | 'distribution' | 'stability';

export interface TestInfo {
  title: string;
  topic: TestTopic;
  nullHypothesis: string;
  /** What a rejection finds, in a few words. */
  finding: string;
}

function test(title: string, topic: TestTopic, nullHypothesis: string, finding: string): TestInfo {
  return { title, topic, nullHypothesis, finding };
}

function variant(info: TestInfo, form: string): TestInfo {
  return { ...info, title: `${info.title}, ${form}` };
}

const ljungBox = test('Ljung–Box', 'autocorrelation', 'No autocorrelation', 'autocorrelation');
const archLm = test('Engle’s ARCH', 'clustering', 'Past squares do not predict the variance', 'volatility clustering');
const jarqueBera = test('Jarque–Bera', 'distribution', 'Normal skewness and kurtosis', 'not normal');
const sign = test('Sign bias', 'asymmetry', 'The last shock’s sign adds nothing', 'the sign matters');
const negative = test('Negative size bias', 'asymmetry', 'The size of a fall adds nothing', 'size of falls matters');
const positive = test('Positive size bias', 'asymmetry', 'The size of a rise adds nothing', 'size of rises matters');
const joint = test(
  'Joint sign and size bias',
  'asymmetry',
  'Neither sign nor size adds anything',
  'sign or size matters',
);
const quadratic = test('Quadratic LM', 'asymmetry', 'GARCH, against quadratic GARCH', 'asymmetry');
const logistic = test('Logistic LM', 'asymmetry', 'GARCH, against a logistic transition', 'asymmetry');
const exponential = test('Exponential LM', 'shape', 'GARCH, against an exponential transition', 'large shocks differ');
const logisticArch = { ...logistic, nullHypothesis: 'ARCH(q), against a logistic transition' };
const exponentialArch = { ...exponential, nullHypothesis: 'ARCH(q), against an exponential transition' };

/** In the order in which reports list them. */
export const TESTS = {
  'richardson-smith': { ...ljungBox, title: 'Richardson–Smith' },
  'ljung-box': ljungBox,
  'arch-robust': { ...archLm, title: 'Wooldridge’s robust ARCH' },
  'ljung-box-squares': { ...archLm, title: 'Ljung–Box on squares', nullHypothesis: 'No autocorrelation in squares' },
  'arch-lm': archLm,
  'arch-logistic': { ...archLm, title: 'Logistic ARCH', nullHypothesis: 'No ARCH, against a logistic transition' },
  'arch-exponential': {
    ...archLm,
    title: 'Exponential ARCH',
    nullHypothesis: 'No ARCH, against an exponential transition',
  },
  'arch-both': { ...archLm, title: 'Smooth-transition ARCH', nullHypothesis: 'No ARCH, against either transition' },
  'sign-bias-robust': test('Sign bias, robust', 'asymmetry', 'The signs of past shocks add nothing', 'asymmetry'),
  'lm-quadratic-robust': variant(quadratic, 'robust'),
  'lm-logistic-robust': variant(logistic, 'robust'),
  'lm-quadratic': quadratic,
  'lm-logistic': logistic,
  'lm-logistic-arch-robust': variant(logisticArch, 'robust'),
  'lm-logistic-arch': logisticArch,
  'sign-bias': sign,
  'negative-size-bias': negative,
  'positive-size-bias': positive,
  'joint-bias': joint,
  'joint-bias-lags': { ...variant(joint, 'all lags'), nullHypothesis: 'Sign and size add nothing at any lag' },
  'sign-bias-simple': variant(sign, 'simple'),
  'negative-size-bias-simple': variant(negative, 'simple'),
  'positive-size-bias-simple': variant(positive, 'simple'),
  'joint-bias-simple': variant(joint, 'simple'),
  'lm-exponential-robust': variant(exponential, 'robust'),
  'lm-exponential': exponential,
  'lm-exponential-arch-robust': variant(exponentialArch, 'robust'),
  'lm-exponential-arch': exponentialArch,
  'percentile-bias': test(
    'Percentile bias',
    'shape',
    'No bias after a shock in either tail',
    'biased after large shocks',
  ),
  'pagan-sabau': test('Pagan–Sabau', 'shape', 'The variance predicts e² without bias', 'biased variance'),
  'goodness-of-fit': test(
    'Goodness of fit',
    'distribution',
    'Shocks follow the fitted distribution',
    'wrong distribution',
  ),
  'jarque-bera': jarqueBera,
  dagostino: { ...jarqueBera, title: 'D’Agostino–Pearson' },
  nyblom: test('Nyblom', 'stability', 'The parameters are constant', 'parameters drift'),
} satisfies Record<string, TestInfo>;

export type TestId = keyof typeof TESTS;

/** For an id read from a record of results. */
export function testInfo(id: string): TestInfo {
  if (!Object.hasOwn(TESTS, id)) throw new Error(`No test is called ${id}`);
  return TESTS[id as TestId];
}

export function verdictOf(id: string, result: TestResult, level = DEFAULT_LEVEL): string {
  return result.p < level ? `Rejected: ${testInfo(id).finding}` : 'Not rejected';
}
