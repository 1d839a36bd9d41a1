import { verdictOf } from '../../../core/diagnostics/catalogue.ts';
import type { Tests } from '../../../core/diagnostics/index.ts';
import { momentsWithErrors } from '../../../core/diagnostics/moments.ts';
import { nyblom } from '../../../core/diagnostics/nyblom.ts';
import { DEFAULT_LEVEL } from '../../../core/diagnostics/settings.ts';
import { filterFit, scoreContributions } from '../../../core/estimation/filter.ts';
import { specLabel } from '../../../core/spec/spec.ts';
import type { EstimatedFit, Sample, TestResult } from '../../../core/types.ts';
import { fixed, formatCount, P_VALUE } from '../../../present/format.ts';
import type { Row, Section, Table, TextCell } from '../../../present/report.ts';
import { parameterCellIn } from '../../model/estimates.ts';
import type { PreparedSample } from '../../series/types.ts';
import { biasByLagTable, biasByPercentileTable, biasInputs } from './bias-tables.ts';
import { checksSection } from './fit-checks.ts';
import { momentsTable, periodMomentsTable } from './moment-tables.ts';
import { testTable } from './test-tables.ts';
import { accuracyTable, type LabelledPaths, regressorTable, varianceSummaryTable } from './variance-tables.ts';

const NORMALITY_TESTS = ['jarque-bera', 'dagostino'];
/** Their robust forms give the verdict. */
const PLAIN_TESTS = ['lm-quadratic', 'lm-logistic', 'lm-exponential', 'lm-logistic-arch', 'lm-exponential-arch'];

function labelledPaths(sample: Sample, fits: EstimatedFit[]): LabelledPaths[] {
  return fits.map((fit) => ({ label: specLabel(fit), paths: filterFit(sample, fit) }));
}

function residualMomentsTable(entries: LabelledPaths[]): Table {
  return momentsTable(
    entries.map(({ label, paths }) => ({ label, estimates: momentsWithErrors(paths.standardised) })),
    { id: 'residual-moments', title: 'Moments of the standardised residuals', rowTitle: 'Model', of: 'residuals' },
  );
}

function fitVerdict(fit: EstimatedFit, id: string, result: TestResult): TextCell {
  const text = verdictOf(id, result);
  if (result.p >= DEFAULT_LEVEL) return { text };
  if (NORMALITY_TESTS.includes(id) && fit.dist !== 'normal') {
    return { text: `Rejected, as ${fit.dist} innovations expect`, tone: 'muted' };
  }
  return PLAIN_TESTS.includes(id)
    ? { text: 'Rejected, but see the robust form', tone: 'muted' }
    : { text, tone: 'warn' };
}

function allTestsTable(fit: EstimatedFit, tests: Tests, lags: number): Table {
  return testTable(tests, {
    id: 'fit-tests',
    title: `Tests on the standardised residuals, with ${formatCount(lags, 'lag')}`,
    verdict: (id, result) => fitVerdict(fit, id, result),
    notes: [
      'The simple sign and size tests leave out the derivatives of the variance, as most packages do, and so reject too seldom.',
      'On fat-tailed residuals Wooldridge’s test and the robust exponential test reject too often.',
      'Goodness of fit is Pearson’s test over cells that narrow towards the tails. Its distribution ignores that the parameters were estimated, so its p-value is somewhat too high: a rejection stands, and a pass is weaker than it looks.',
    ],
  });
}

function stabilityTable(sample: Sample, fit: EstimatedFit): Table | null {
  const { names, scores } = scoreContributions(sample, fit);
  const rows = names.flatMap((name, i): Row[] => {
    const result = nyblom([scores[i]]);
    if (!result) return [];
    const verdict: TextCell =
      result.p < DEFAULT_LEVEL ? { text: 'Rejected: it drifts', tone: 'warn' } : { text: 'Not rejected' };
    return [{ cells: [parameterCellIn([fit], name), result.statistic, result.p, verdict] }];
  });
  if (rows.length === 0) return null;
  return {
    kind: 'table',
    id: 'stability',
    title: 'Nyblom’s test that each parameter is constant',
    columns: [
      { title: 'Parameter' },
      { title: 'Statistic', format: fixed(3) },
      { title: 'p', format: P_VALUE },
      { title: 'Verdict' },
    ],
    rows,
  };
}

/** Everything that says whether one fit can be trusted. */
export function fitDiagnosticSections(
  sample: PreparedSample,
  fit: EstimatedFit,
  tests: Tests,
  lags: number,
): Section[] {
  const entries = labelledPaths(sample, [fit]);
  const [{ paths }] = entries;
  const dates = sample.dates?.subarray(fit.condition);
  const bias = [biasInputs(sample, fit, specLabel(fit))];
  const section = (id: string, title: string, tables: (Table | null | undefined)[]): Section => ({
    id,
    title,
    blocks: tables.filter((table) => table != null),
  });
  return [
    checksSection(tests),
    section('tests', 'Every test', [
      allTestsTable(fit, tests, lags),
      biasByLagTable(bias, lags),
      biasByPercentileTable(bias),
      stabilityTable(sample, fit),
    ]),
    section('variance', 'The fitted variance', [
      varianceSummaryTable(entries),
      accuracyTable(entries),
      regressorTable(sample, paths.highProbability),
    ]),
    section('residuals', 'Residual moments', [
      residualMomentsTable(entries),
      dates && periodMomentsTable(paths.standardised, dates, 'residuals'),
    ]),
  ];
}
