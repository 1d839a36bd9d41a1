import { fitTests } from '../../core/diagnostics/index.ts';
import { seriesTests } from '../../core/diagnostics/series-tests.ts';
import { normalP } from '../../core/diagnostics/tails.ts';
import { summarise } from '../../core/diagnostics/variance-checks.ts';
import type { AdjustmentTerm } from '../../core/preprocess/engle-ng.ts';
import { processOf } from '../../core/process/process.ts';
import { fixed, formatCount, formatNumber, INTEGER, significant, starsFor } from '../../present/format.ts';
import type { Block, Cell, Row, Table } from '../../present/report.ts';
import { STARS_NOTE } from '../../present/terms.ts';
import { returnUnit } from '../../present/units.ts';
import { biasByLagTable, biasByPercentileTable, biasInputs } from '../diagnostics/tables/bias-tables.ts';
import { STARS_NOTE as REJECTIONS_NOTE, testCell } from '../diagnostics/tables/test-tables.ts';
import { varianceSummaryTable } from '../diagnostics/tables/variance-tables.ts';
import { type EstimatedStudyFit, isEstimated } from '../model/estimated.ts';
import { estimateCell, parameterCell, parametersOf, starsNote } from '../model/estimates.ts';
import { newsImpactFigure } from '../model/figures/news-impact.ts';
import { flaggedLabel } from '../model/fit-names.ts';
import type { PreparedSample } from '../series/types.ts';
import type { Analysis, StudyFit } from '../study/types.ts';
import { candidatesIn, failureNotes, isUsable, namesNote, ofFamily, pathsOf, warningNotes } from './candidates.ts';
import { following, lagsOf, leftOut, type Paper } from './paper.ts';

const TITLE = 'Engle and Ng (1993)';
const table = (number: string): string => `Table ${number} of ${TITLE}`;

const TESTS = {
  'ljung-box-squares': 'Ljung–Box, squares',
  'sign-bias': 'Sign bias',
  'negative-size-bias': 'Negative size bias',
  'positive-size-bias': 'Positive size bias',
  'joint-bias': 'Joint test',
};

/** In percent. */
const SHOCKS = [-10, -5, -2.5, -2, -1, -0.5, 0, 0.5, 1, 2, 2.5, 5, 10];

const testsNote = (lags: number): string =>
  `${REJECTIONS_NOTE} Ljung–Box has ${formatCount(lags, 'lag')}. The three bias tests are t-ratios, and their joint test is χ²(3).`;

function adjustmentBlock({ adjustment }: PreparedSample): Block {
  const id = 'engle-ng-4-regressions';
  if (!adjustment)
    return leftOut(id, `This study does not adjust for weekdays, so it lacks the regressions of ${table('IV')}.`);
  const panel = (heading: string, terms: AdjustmentTerm[]): Row[] =>
    terms.map(({ name, coefficient, error }, index) => ({
      cells: [name, { value: coefficient, stars: starsFor(error ? normalP(coefficient / error) : null) }, error],
      ...(index === 0 && { heading }),
    }));
  return following(table('IV'), {
    kind: 'table',
    id,
    title: 'Mean adjustment regressions',
    columns: [{ title: 'Term' }, ...['Coefficient', 'Std. error'].map((title) => ({ title, format: significant(3) }))],
    rows: [
      ...panel('Returns on weekdays', adjustment.weekdays),
      ...panel('Their residuals on six lags', adjustment.autoregression),
    ],
    notes: [
      `The first constant is the mean of the week’s first trading day. ${STARS_NOTE} The standard errors are those of ordinary least squares, as in the paper: for the lags they are too small when volatility clusters.`,
    ],
  });
}

function summaryTable({ returns, adjustment }: PreparedSample, lags: number): Table {
  const { mean, deviation, skewness, kurtosis } = summarise(returns);
  const tests = seriesTests(returns, lags);
  const moments: [string, Cell][] = [
    ['n', { value: returns.length, format: INTEGER }],
    ['Mean', { value: mean, format: fixed(4) }],
    ['Variance', { value: deviation ** 2, format: significant(4) }],
    ['Skewness', skewness],
    ['Kurtosis', kurtosis],
  ];
  const testRows = Object.entries({ 'ljung-box': 'Ljung–Box, levels', ...TESTS }).map(
    ([id, title], index): Row => ({ cells: [title, testCell(tests[id])], ...(index === 0 && { ruled: true }) }),
  );
  return following(table('IV'), {
    kind: 'table',
    id: 'engle-ng-4-summary',
    title: `Summary statistics of the ${adjustment ? 'unpredictable ' : ''}returns`,
    columns: [{ title: 'Statistic' }, { title: 'Value', format: fixed(2) }],
    rows: [...moments.map((cells) => ({ cells })), ...testRows],
    notes: [`${testsNote(lags)} Here they assume a constant variance.`],
  });
}

function estimatePanel(fit: EstimatedStudyFit): Row[] {
  const robust = fit.dist === 'normal' ? 'bollerslevWooldridge' : 'sandwich';
  const rows = parametersOf([fit]).map((name): Row => {
    const [plain, starred] = (['opg', robust] as const).map((kind) => estimateCell(fit, name, kind));
    const errors = [plain, starred].map((cell) => ({
      value: cell?.error ?? null,
      format: cell?.format,
      why: cell?.why,
    }));
    const estimate = { value: starred?.value ?? null, format: starred?.format, stars: starred?.stars };
    return { cells: [parameterCell(name), estimate, ...errors] };
  });
  const [first, ...rest] = [...rows, { cells: ['logLik', { value: fit.logLik, format: fixed(2) }, null, null] }];
  return [{ ...first, heading: flaggedLabel(fit) }, ...rest];
}

function estimatesTable(id: string, title: string, fits: StudyFit[]): Table {
  const estimated = fits.filter(isEstimated);
  const others = estimated.some(({ dist }) => dist !== 'normal')
    ? ' (the sandwich, where innovations are not normal)'
    : '';
  return {
    kind: 'table',
    id,
    title,
    columns: [
      { title: 'Parameter' },
      { title: 'Estimate', format: fixed(4) },
      ...['Asymptotic', 'Robust'].map((title) => ({ title, format: fixed(4), group: 'Standard error' })),
    ],
    rows: estimated.flatMap(estimatePanel),
    notes: [
      `Asymptotic standard errors come from the outer product of the scores. Robust ones are Bollerslev and Wooldridge’s${others}, and give the stars. ${starsNote(parametersOf(estimated))}`,
      ...warningNotes(fits),
    ],
  };
}

function diagnosticsTable(sample: PreparedSample, fits: StudyFit[], lags: number): Table {
  return following(table('V'), {
    kind: 'table',
    id: 'engle-ng-5-diagnostics',
    title: 'Diagnostic tests of the parametric models',
    columns: [{ title: 'Model' }, ...Object.values(TESTS).map((title) => ({ title, format: fixed(2) }))],
    rows: fits.filter(isEstimated).map((fit) => {
      const tests = fitTests(sample, fit, lags);
      return { cells: [flaggedLabel(fit), ...Object.keys(TESTS).map((id) => testCell(tests[id]))] };
    }),
    notes: [testsNote(lags), ...failureNotes(fits)],
  });
}

function parametricBlocks(analysis: Analysis, fits: StudyFit[]): Block[] {
  const { sample } = analysis;
  if (!fits.some(isEstimated)) {
    const text = `No parametric model has estimates, so there are no Tables V and VI of ${TITLE}.`;
    return [leftOut('engle-ng-5-estimates', [text, ...failureNotes(fits)].join(' '))];
  }
  const estimates = estimatesTable('engle-ng-5-estimates', 'Estimates of the parametric models', fits);
  const variances = { ...varianceSummaryTable(pathsOf(sample, fits)), id: 'engle-ng-6' };
  const bias = fits.filter(isEstimated).map((fit) => biasInputs(sample, fit, flaggedLabel(fit)));
  const furtherBias = [biasByLagTable(bias, lagsOf(analysis)), biasByPercentileTable(bias)].map((further) =>
    following(`section II of ${TITLE}`, { ...further, id: `engle-ng-${further.id}` }),
  );
  return [
    following(table('V'), estimates, ...namesNote([analysis])),
    diagnosticsTable(sample, fits, lagsOf(analysis)),
    ...furtherBias,
    following(table('VI'), variances, ...failureNotes(fits)),
  ];
}

function nonparametricBlock(fits: StudyFit[]): Block {
  const id = 'engle-ng-7';
  if (!fits.some(isEstimated)) {
    return leftOut(id, [`${table('VII')} needs estimates of pnp.`, ...failureNotes(fits)].join(' '));
  }
  return following(
    table('VII'),
    estimatesTable(id, 'Partially nonparametric estimates', fits),
    'up0 and down0 are the slopes of the news impact curve beside zero. Each later one is the change of slope at the next knot.',
  );
}

function newsImpactTable(sample: PreparedSample, fits: StudyFit[]): Table {
  const { returns, unit } = sample;
  const estimated = fits.filter(isEstimated);
  const { variance } = estimated[0].anchors;
  const processes = estimated.map(processOf);
  const { minimum, maximum } = summarise(returns);
  const rows = SHOCKS.map((size): Row => {
    const shock = unit === 'percent' ? size : size / 100;
    const tone = shock < minimum || shock > maximum ? ({ tone: 'muted' } as const) : {};
    return { cells: [shock, ...processes.map((process) => ({ value: process.newsImpact(shock, variance), ...tone }))] };
  });
  return following(table('VIII'), {
    kind: 'table',
    id: 'engle-ng-8',
    title: 'The next variance after each shock',
    columns: [
      { title: `Shock (${returnUnit(sample)})`, format: fixed(unit === 'percent' ? 1 : 3) },
      ...estimated.map((fit) => ({ title: flaggedLabel(fit), format: significant(4) })),
    ],
    rows,
    notes: [
      `The earlier variance is held at the sample variance, ${formatNumber(variance, significant(5))}. The returns run from ${formatNumber(minimum)} to ${formatNumber(maximum)}, and rows beyond that are extrapolated.`,
      ...failureNotes(fits),
    ],
  });
}

export const engleNg: Paper = {
  title: TITLE,
  tables(analysis) {
    const { sample } = analysis;
    const fits = candidatesIn(analysis);
    const nonparametric = ofFamily(fits, 'pnp');
    const parametric = fits.filter((fit) => !nonparametric.includes(fit));
    return [
      adjustmentBlock(sample),
      summaryTable(sample, lagsOf(analysis)),
      ...parametricBlocks(analysis, parametric),
      nonparametricBlock(nonparametric),
      ...(fits.some(isEstimated) ? [newsImpactTable(sample, fits)] : []),
    ];
  },
  figures({ sample, fits }) {
    const usable = fits.filter(isUsable);
    if (usable.length === 0) return [];
    return [following(`${table('VIII')}, as curves`, { ...newsImpactFigure(sample, usable), id: 'engle-ng-curves' })];
  },
};
