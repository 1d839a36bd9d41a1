import type { TestResult } from '../types.ts';
import type { TestId } from './catalogue.ts';
import { DEFAULT_LEVEL } from './settings.ts';

export type CheckId = 'mean' | 'clustering' | 'asymmetry' | 'distribution' | 'stability';

/** One way in which a fit can be wrong. */
export interface Check {
  id: CheckId;
  /** Short enough for a ranking's column. */
  heading: string;
  question: string;
  /** What a failure finds. */
  fault: string;
  /** The first applies to every model. */
  tests: TestId[];
}

/**
 * Each test keeps its size on fat tails. Wooldridge's test of ARCH does not: on the residuals of a true model with
 * t(5) innovations it rejects one time in ten.
 */
export const CHECKS: readonly Check[] = [
  {
    id: 'mean',
    heading: 'Mean',
    question: 'Is the mean equation enough?',
    fault: 'autocorrelation is left',
    tests: ['richardson-smith'],
  },
  {
    id: 'clustering',
    heading: 'ARCH',
    question: 'Is the clustering captured?',
    fault: 'clustering is left',
    tests: ['ljung-box-squares'],
  },
  {
    id: 'asymmetry',
    heading: 'Sign',
    question: 'Is the leverage effect captured?',
    fault: 'asymmetry is missed',
    tests: ['sign-bias-robust', 'lm-quadratic-robust', 'lm-logistic-robust'],
  },
  {
    id: 'distribution',
    heading: 'Dist.',
    question: 'Does the distribution fit?',
    fault: 'the distribution misfits',
    tests: ['goodness-of-fit'],
  },
  {
    id: 'stability',
    heading: 'Stable',
    question: 'Are the parameters stable?',
    fault: 'the parameters drift',
    tests: ['nyblom'],
  },
];

export interface CheckOutcome {
  check: Check;
  /** The test with the least p-value. Null where none could be made, which is no pass. */
  decidedBy: { test: TestId; p: number } | null;
  /** Adjusted for the number of tests, so that the true model fails any check at most one time in twenty. */
  adjustedP: number | null;
  failed: boolean;
}

/** Holm's step-down adjustment, which holds the family-wise error under any dependence. */
export function holm(pValues: number[]): number[] {
  const order = [...pValues.keys()].sort((a, b) => pValues[a] - pValues[b]);
  const adjusted = new Array<number>(pValues.length);
  let largest = 0;
  for (const [place, index] of order.entries()) {
    largest = Math.min(1, Math.max(largest, (pValues.length - place) * pValues[index]));
    adjusted[index] = largest;
  }
  return adjusted;
}

/** The five checks, judged together. Every verdict on a fit comes from here. */
export function checkOutcomes(tests: Record<string, TestResult>): CheckOutcome[] {
  const made = CHECKS.map((check) =>
    check.tests.flatMap((test) => (test in tests ? { test, p: tests[test].p } : [])).sort((a, b) => a.p - b.p),
  );
  // Bonferroni's bound joins the tests of one check.
  const adjusted = holm(made.map((results) => (results.length > 0 ? results.length * results[0].p : 1)));
  return CHECKS.map((check, i) => {
    const decidedBy = made[i].at(0) ?? null;
    return { check, decidedBy, adjustedP: decidedBy && adjusted[i], failed: adjusted[i] < DEFAULT_LEVEL };
  });
}
