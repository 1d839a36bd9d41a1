import { TESTS, type TestTopic, testInfo, verdictOf } from '../../../core/diagnostics/catalogue.ts';
import type { Tests } from '../../../core/diagnostics/index.ts';
import { DEFAULT_LEVEL } from '../../../core/diagnostics/settings.ts';
import type { TestResult } from '../../../core/types.ts';
import { fixed, INTEGER, P_VALUE, starsFor } from '../../../present/format.ts';
import type { Cell, NumberCell, Row, Table, TextCell } from '../../../present/report.ts';

const TOPICS: Record<TestTopic, string> = {
  autocorrelation: 'Autocorrelation',
  clustering: 'Volatility clustering',
  asymmetry: 'Good and bad news',
  shape: 'Shape of the response',
  distribution: 'Distribution',
  stability: 'Stability',
};

const NOT_COMPUTED = 'The test does not apply, or the returns are too few or too uniform for it.';

export const STARS_NOTE = 'P-values are in brackets. *, ** and *** mark rejection at 10%, 5% and 1%.';

interface TestTableOptions {
  id: string;
  title: string;
  /** Every test in the catalogue's order when absent. */
  ids?: readonly string[];
  level?: number;
  notes?: string[];
  /** Replaces the plain verdict. */
  verdict?(id: string, result: TestResult): TextCell;
}

/** The level as a percentage, such as `5%` or `2.5%`. */
export function levelText(level: number): string {
  return `${Number((100 * level).toPrecision(6))}%`;
}

/** One row a test, in panels by topic where there is more than one topic. */
export function rowsByTopic(ids: readonly string[], cellsOf: (id: string) => Cell[]): Row[] {
  const topics = ids.map((id) => testInfo(id).topic);
  const panels = new Set(topics).size > 1;
  return ids.map((id, i) => ({
    cells: [testInfo(id).title, ...cellsOf(id)],
    ...(panels && topics[i] !== topics[i - 1] && { heading: TOPICS[topics[i]] }),
  }));
}

/** The statistic with its p-value and stars, for a table that has a column a fit or a series. */
export function testCell(result: TestResult | null | undefined): NumberCell {
  if (!result) return { value: null, why: NOT_COMPUTED };
  return { value: result.statistic, format: fixed(2), p: result.p, stars: starsFor(result.p) };
}

export function pCell(result: TestResult | null | undefined): NumberCell {
  return result ? { value: result.p, format: P_VALUE } : { value: null, why: NOT_COMPUTED };
}

/** Each test with its null hypothesis and its verdict. */
export function testTable(tests: Tests, options: TestTableOptions): Table {
  const { id, title, ids = Object.keys(TESTS), level = DEFAULT_LEVEL, notes = [] } = options;
  const verdict = options.verdict ?? ((test, result): TextCell => ({ text: verdictOf(test, result, level) }));
  const shown = ids.filter((test) => test in tests);
  const ratios = shown.some((test) => tests[test].df === null) ? ' A statistic without df is a t-ratio.' : '';
  return {
    kind: 'table',
    id,
    title,
    columns: [
      { title: 'Test' },
      { title: 'Null hypothesis' },
      { title: 'Statistic', format: fixed(2) },
      { title: 'df', format: INTEGER },
      { title: 'p', format: P_VALUE },
      { title: 'Verdict' },
    ],
    rows: rowsByTopic(shown, (test) => {
      const result = tests[test];
      return [testInfo(test).nullHypothesis, result.statistic, result.df, result.p, verdict(test, result)];
    }),
    notes: [`Verdicts are at the ${levelText(level)} level.${ratios}`, ...notes],
  };
}

/** The tests of several fits or series side by side. */
export function testsSideBySide(
  entries: { label: string; tests: Tests }[],
  { id, title, ids = Object.keys(TESTS), notes = [] }: Omit<TestTableOptions, 'level' | 'verdict'>,
): Table {
  return {
    kind: 'table',
    id,
    title,
    columns: [{ title: 'Test' }, ...entries.map(({ label }) => ({ title: label, format: fixed(2) }))],
    rows: rowsByTopic(
      ids.filter((test) => entries.some(({ tests }) => test in tests)),
      (test) => entries.map(({ tests }) => testCell(tests[test])),
    ),
    notes: [STARS_NOTE, ...notes],
  };
}
