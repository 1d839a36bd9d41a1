import { fitTests } from '../../../core/diagnostics/index.ts';
import { seriesTests } from '../../../core/diagnostics/series-tests.ts';
import { paganSabau, summarise } from '../../../core/diagnostics/variance-checks.ts';
import { filterFit } from '../../../core/estimation/filter.ts';
import { lagColumns, leastSquares, ones } from '../../../core/least-squares.ts';
import { meanOrders } from '../../../core/spec.ts';
import type { ErrorKind, Paths } from '../../../core/types.ts';
import { fixed, formatCount, formatList, INTEGER, significant } from '../../../present/format.ts';
import type { Block, Cell, Row, Table } from '../../../present/report.ts';
import type { Analysis, PreparedSample, StudyFit } from '../../types.ts';
import { bestOf } from '../diagnostics/selection-steps.ts';
import { STARS_NOTE, testCell } from '../diagnostics/test-tables.ts';
import { accuracyTable } from '../diagnostics/variance-tables.ts';
import { estimatesTable } from '../estimates.ts';
import { flaggedLabel } from '../fit-names.ts';
import { isEstimated, returnUnit } from '../words.ts';
import { candidatesIn, failureNotes, namesNote, ofFamily, orderOf, pathsOf, warningNotes } from './candidates.ts';
import { following, lagsOf, leftOut, type Paper } from './paper.ts';

const TITLE = 'Jalili and Kanaani';
const table = (number: string): string => `Table ${number} of ${TITLE}`;

const TESTS = {
  dagostino: 'Normality',
  'sign-bias-simple': 'Sign bias',
  'negative-size-bias-simple': 'Negative size bias',
  'positive-size-bias-simple': 'Positive size bias',
  'joint-bias-simple': 'Joint test',
  'ljung-box': 'Ljung–Box',
  'ljung-box-squares': 'Ljung–Box, squares',
};

const CONSTANT: Cell = { value: null, why: 'The fitted variance is constant.' };

const testsNote = (lags: number): string =>
  `${STARS_NOTE} Ljung–Box has ${formatCount(lags, 'lag')}, and normality is D’Agostino and Pearson’s K².`;

function summaryTable(sample: PreparedSample, lags: number): Table {
  const { mean, deviation, skewness, kurtosis } = summarise(sample.returns);
  const tests = seriesTests(sample.returns, lags);
  const ids = ['ljung-box', 'ljung-box-squares', 'dagostino'] as const;
  const moments = [sample.returns.length, mean, deviation, skewness, kurtosis];
  return following(table('I'), {
    kind: 'table',
    id: 'jalili-kanaani-1',
    title: 'Descriptive statistics',
    columns: [
      { title: 'Series' },
      { title: 'n', format: INTEGER },
      ...['Mean', 'Deviation'].map((title) => ({ title, format: significant(3) })),
      ...['Skewness', 'Kurtosis', ...ids.map((id) => TESTS[id])].map((title) => ({ title, format: fixed(3) })),
    ],
    rows: [{ cells: [`Returns (${returnUnit(sample)})`, ...moments, ...ids.map((id) => testCell(tests[id]))] }],
    notes: [testsNote(lags)],
  });
}

/** The largest set of plain GARCH fits that differ only in their order. */
function orderGrid(fits: StudyFit[]): StudyFit[] {
  const plain = ofFamily(fits, 'garch').filter(({ inMean }) => !inMean);
  const groups = Map.groupBy(plain, ({ label, model }) => label.slice(model.length));
  return [...groups.values()].reduce((largest, group) => (group.length > largest.length ? group : largest), []);
}

function ordersBlock(grid: StudyFit[]): Block {
  const id = 'jalili-kanaani-2';
  if (grid.length === 0) return leftOut(id, `${table('II')} needs garch among the candidates.`);
  const lagsIn = (fit: StudyFit): number[] => orderOf(fit).slice(1, -1).split(',').map(Number);
  const [news, variances] = [0, 1].map((side) =>
    [...new Set(grid.map((fit) => lagsIn(fit)[side]))].sort((a, b) => a - b),
  );
  const best = bestOf(grid, 'bic');
  const cellAt = (p: number, q: number): Cell => {
    const fit = grid.find((candidate) => orderOf(candidate) === `(${p},${q})`);
    if (!fit) return null;
    if (!isEstimated(fit)) return { value: null, why: failureNotes([fit])[0] };
    return fit.degenerate
      ? { value: null, why: `${fit.label} is degenerate.` }
      : { value: fit.bic, best: fit === best };
  };
  return following(table('II'), {
    kind: 'table',
    id,
    title: 'BIC of each order of GARCH',
    columns: [
      { title: 'Variance lags' },
      ...news.map((p) => ({ title: String(p), format: fixed(2), group: 'News lags' })),
    ],
    rows: variances.map((q) => ({ cells: [String(q), ...news.map((p) => cellAt(p, q))] })),
    notes: [
      `${best ? `BIC chooses ${best.label}. ` : ''}Our names give the news lags first, so their GARCH(2,1) is our garch(1,2).`,
      ...warningNotes(best ? [best] : []),
    ],
  });
}

/** As in the paper, every model takes GARCH's order: here the best of the orders at which the study fits them. */
function atOneOrder(grid: StudyFit[], others: StudyFit[]): { fits: StudyFit[]; notes: string[] } {
  const orders = [...new Set(others.map(orderOf))];
  const overall = bestOf(grid, 'bic');
  if (others.length === 0) return { fits: overall ? [overall] : grid, notes: [] };
  const offered = grid.filter((fit) => orders.includes(orderOf(fit)));
  const chosen = bestOf(offered, 'bic');
  if (!chosen || !overall) return { fits: others, notes: [] };
  const note =
    chosen === overall
      ? `Every model has the order that BIC chooses for GARCH, ${orderOf(chosen)}.`
      : `BIC chooses the order ${orderOf(overall)} for GARCH, but the study fits these models only at ${formatList(orders)}, of which it prefers ${orderOf(chosen)}.`;
  return { fits: others.filter((fit) => orderOf(fit) === orderOf(chosen)), notes: [note] };
}

function varianceSlope({ variances }: Paths): Cell {
  const later = variances.subarray(1);
  const { coefficients, rank } = leastSquares(later, [ones(later.length), ...lagColumns(variances, 1)]);
  return rank < 2 ? CONSTANT : coefficients[1];
}

function diagnosticsTable(sample: PreparedSample, fits: StudyFit[], lags: number): Table {
  const columns = fits
    .filter(isEstimated)
    .map((fit) => ({ fit, tests: fitTests(sample, fit, lags), paths: filterFit(sample, fit) }));
  const row = (title: string, cellOf: (column: (typeof columns)[number]) => Cell): Row => ({
    cells: [title, ...columns.map(cellOf)],
  });
  const arma = columns.some(({ fit }) => meanOrders(fit).ar + meanOrders(fit).ma > 0);
  return following(table('IV'), {
    kind: 'table',
    id: 'jalili-kanaani-4',
    title: 'Diagnostic tests',
    columns: [{ title: 'Statistic' }, ...columns.map(({ fit }) => ({ title: flaggedLabel(fit), format: fixed(3) }))],
    rows: [
      row('Skewness', ({ fit }) => fit.moments.skewness),
      row('Kurtosis', ({ fit }) => fit.moments.kurtosis),
      ...Object.entries(TESTS).map(([id, title]) => row(title, ({ tests }) => testCell(tests[id]))),
      row('R² of e² on h', ({ paths }) => paganSabau(paths)?.rSquared ?? CONSTANT),
      row('Slope of h on its lag', ({ paths }) => varianceSlope(paths)),
    ],
    notes: [
      `On the standardised residuals. ${testsNote(lags)}${arma ? ' Its degrees of freedom are not reduced for ARMA terms.' : ''}`,
      'The bias tests have the paper’s simple form, which rejects too seldom. The first three are the t-ratios that it prints in parentheses.',
      ...failureNotes(fits),
    ],
  });
}

function modelBlocks(analysis: Analysis, { fits, notes }: ReturnType<typeof atOneOrder>, errors: ErrorKind): Block[] {
  const { sample } = analysis;
  const id = 'jalili-kanaani-3';
  const estimated = fits.filter(isEstimated);
  if (estimated.length === 0) {
    return [
      leftOut(
        id,
        [`No model has estimates, so there are no Tables III and IV of ${TITLE}.`, ...failureNotes(fits)].join(' '),
      ),
    ];
  }
  const estimates = {
    ...estimatesTable(estimated, errors),
    id,
    title: 'Estimates, with an ARMA mean or risk in the mean',
  };
  const signs = 'In gjr, gamma1 is the added weight of a fall, where the paper’s G is that of a rise.';
  const accuracy = { ...accuracyTable(pathsOf(sample, fits)), id: 'jalili-kanaani-pagan-sabau' };
  return [
    following(table('III'), estimates, ...notes, signs, ...namesNote([analysis]), ...warningNotes(fits)),
    diagnosticsTable(sample, fits, lagsOf(analysis)),
    following(`the regression behind the R² in ${table('IV')}`, accuracy, ...failureNotes(fits)),
  ];
}

export const jaliliKanaani: Paper = {
  title: TITLE,
  tables(analysis, { errors }) {
    const fits = candidatesIn(analysis);
    const grid = orderGrid(fits);
    // A grid for another distribution is no model of Table III.
    const inGrid = (fit: StudyFit): boolean => grid.some(({ model, mean }) => model === fit.model && mean === fit.mean);
    const others = fits.filter((fit) => fit.inMean || !inGrid(fit));
    return [
      summaryTable(analysis.sample, lagsOf(analysis)),
      ordersBlock(grid),
      ...modelBlocks(analysis, atOneOrder(grid, others), errors),
    ];
  },
};
