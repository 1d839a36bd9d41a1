import type { TestResult } from '../types.ts';
import type { TestId } from './catalogue.ts';
import { chiSquareTest } from './tails.ts';

/** By test id. A test that the data cannot support, because they are too few or too uniform, is absent. */
export type Tests = Record<string, TestResult>;

export type Attempts = Partial<Record<TestId, TestResult | null>>;

export function computable(attempts: Attempts): Tests {
  const tests: Tests = {};
  for (const [id, result] of Object.entries(attempts)) {
    if (result && Number.isFinite(result.statistic) && Number.isFinite(result.p)) tests[id] = result;
  }
  return tests;
}

/** Null where nothing is left to test. */
export function chiSquareAttempt(statistic: number, df: number): TestResult | null {
  return df >= 1 && Number.isFinite(statistic) ? chiSquareTest(statistic, df) : null;
}

export function rejects(result: TestResult | null | undefined, level: number): boolean {
  return result != null && result.p < level;
}
