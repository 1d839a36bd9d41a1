import { squares, unitScaled } from '../../core/diagnostics/columns.ts';
import { fitTests } from '../../core/diagnostics/index.ts';
import { seriesTests } from '../../core/diagnostics/series-tests.ts';
import { biasTerms } from '../../core/diagnostics/sign-bias.ts';
import { paganSabau, slopeOn, summarise } from '../../core/diagnostics/variance-checks.ts';
import { filterFit } from '../../core/estimation/filter.ts';
import { meanOrders } from '../../core/spec/spec.ts';
import type { ErrorKind, Paths } from '../../core/types.ts';
import { fixed, formatCount, INTEGER, significant } from '../../present/format.ts';
import type { Block, Cell, Figure, Row, Table } from '../../present/report.ts';
import { returnUnit } from '../../present/units.ts';
import { bestOf } from '../diagnostics/tables/selection-steps.ts';
import { STARS_NOTE, testCell } from '../diagnostics/tables/test-tables.ts';
import { accuracyTable } from '../diagnostics/tables/variance-tables.ts';
import { isEstimated } from '../model/estimated.ts';
import { estimatesTable } from '../model/estimates.ts';
import { histogramFigure } from '../model/figures/histogram.ts';
import { flaggedLabel } from '../model/fit-names.ts';
import { prepareSample } from '../series/sample.ts';
import type { PreparedSample } from '../series/types.ts';
import type { Analysis, StudyFit } from '../study/types.ts';
import {
  candidatesIn,
  failureNotes,
  furtherFits,
  namesNote,
  ofFamily,
  orderOf,
  pathsOf,
  warningNotes,
} from './candidates.ts';
import { following, lagsOf, leftOut, type Paper, type PaperOptions } from './paper.ts';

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

const BIAS_TESTS = ['sign-bias-simple', 'negative-size-bias-simple', 'positive-size-bias-simple'];
/** Their GARCH(2,1), which has two variance lags. */
const THEIR_ORDER = '(1,2)';

const CONSTANT: Cell = { value: null, why: 'The fitted variance is constant.' };

const testsNote = (lags: number): string =>
  `${STARS_NOTE} Ljung–Box has ${formatCount(lags, 'lag')}, and normality is D’Agostino and Pearson’s K².`;

interface NamedReturns {
  name: string;
  values: Float64Array;
}

/** The fitted returns. Where they are excess returns, also the two series of which they are the difference. */
function returnsOf({ series, study, sample }: Analysis): NamedReturns[] {
  const { excessOver, adjust } = study.sample;
  const { returns, dates } = sample;
  const fitted = { name: excessOver ? 'Excess returns' : 'Returns', values: returns };
  if (!excessOver || adjust || !dates) return [fitted];
  const raw = prepareSample(series, { ...study.sample, excessOver: undefined });
  const byDate = new Map(Array.from(raw.dates ?? [], (date, t) => [date, raw.returns[t]]));
  const values = dates.map((date) => byDate.get(date) ?? Number.NaN);
  if (!values.every(Number.isFinite)) return [fitted];
  return [
    { name: 'Returns', values },
    { name: 'Risk-free rate', values: values.map((value, t) => value - returns[t]) },
    fitted,
  ];
}

/** False for a fixed rate, which differs from row to row only by rounding. */
function varies({ values }: NamedReturns): boolean {
  const { mean, deviation } = summarise(values);
  return deviation > 1e-9 * Math.abs(mean);
}

function summaryTable(analysis: Analysis, lags: number): Table {
  const ids = ['ljung-box', 'ljung-box-squares', 'dagostino'] as const;
  const rows = returnsOf(analysis)
    .filter(varies)
    .map(({ name, values }): Row => {
      const { mean, deviation, skewness, kurtosis } = summarise(values);
      const tests = seriesTests(values, lags);
      const moments = [values.length, mean, deviation, skewness, kurtosis];
      return {
        cells: [`${name} (${returnUnit(analysis.sample)})`, ...moments, ...ids.map((id) => testCell(tests[id]))],
      };
    });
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
    rows,
    notes: [testsNote(lags)],
  });
}

function distributionFigures(analysis: Analysis): Figure[] {
  const all = returnsOf(analysis).filter(varies);
  return all.map(({ name, values }, index) => {
    const exhibit = { id: `jalili-kanaani-figure-${index + 1}`, title: `Distribution of the ${name.toLowerCase()}` };
    const label = `${name} (${returnUnit(analysis.sample)})`;
    const width = index < all.length - 1 ? 'half' : 'full';
    return following(`Figure 1 of ${TITLE}`, histogramFigure({ ...exhibit, width }, label, values));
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

/** The models of Tables III and IV at one order. */
interface Panel {
  /** Tells apart the tables of a second order. */
  idSuffix: string;
  titleSuffix: string;
  fits: StudyFit[];
  notes: string[];
}

/** The study's models at an order that it does not fit them at. Their names are those of `models`, with that order. */
async function refitted(
  analysis: Analysis,
  models: StudyFit[],
  order: string,
  options: PaperOptions,
): Promise<StudyFit[]> {
  const reordered = (text: string): string => text.replace(orderOf(models[0]), order);
  const specs = models.map((fit) => ({ ...fit, model: reordered(fit.model) }));
  const fits = await furtherFits(analysis.sample, models[0].condition, specs, options);
  return fits.map((fit, i) => {
    const { key, label, version } = models[i];
    return { ...fit, key: `${key} ${order}`, label: reordered(label), version, tests: {} };
  });
}

/** As in the paper, every model takes the order that BIC chooses for GARCH. Their own order follows, if it is another. */
async function panelsOf(
  analysis: Analysis,
  grid: StudyFit[],
  others: StudyFit[],
  options: PaperOptions,
): Promise<Panel[]> {
  const best = bestOf(grid, 'bic');
  const only = { idSuffix: '', titleSuffix: '', notes: [] };
  if (others.length === 0) return [{ ...only, fits: best ? [best] : grid }];
  const at = (order: string): StudyFit[] => others.filter((fit) => orderOf(fit) === order);
  const theirs = at(THEIR_ORDER);
  if (!best) return [{ ...only, fits: others }];
  const chosen = orderOf(best);
  const canRefit = theirs.length > 0 && theirs.every(({ fixed: held }) => !held);
  const fits = at(chosen).length === 0 && canRefit ? await refitted(analysis, theirs, chosen, options) : at(chosen);
  if (fits.length === 0) return [{ ...only, fits: others }];
  const same = chosen === THEIR_ORDER ? ', which is also the paper’s' : '';
  const unranked = at(chosen).length === 0 ? ' They are fitted for this table, and are not in the ranking.' : '';
  const selected = {
    idSuffix: '',
    titleSuffix: `, at the chosen order ${chosen}`,
    fits,
    notes: [`Every model has the order that BIC chooses for GARCH${same}.${unranked}`],
  };
  if (same || theirs.length === 0) return [selected];
  const notes = ['Every model has the order that the paper chose, which it calls GARCH(2,1).'];
  return [
    selected,
    { idSuffix: '-their-order', titleSuffix: `, at the paper’s order ${THEIR_ORDER}`, fits: theirs, notes },
  ];
}

/** The slopes behind the three bias tests, in the unit of the returns. */
function biasSlopes({ residuals, standardised }: Paths): Cell[] {
  const [fell] = biasTerms(unitScaled(residuals.subarray(0, -1)));
  const terms = [fell, ...[1, 0].map((side) => fell.map((value, t) => (value === side ? residuals[t] : 0)))];
  const squared = squares(standardised.subarray(1));
  return terms.map(
    (term) => slopeOn(squared, term)?.slope ?? { value: null, why: 'The innovations have one sign only.' },
  );
}

/** The slope of h on its lag, and its t-ratio. */
function varianceAutoregression({ variances }: Paths): Cell[] {
  const line = slopeOn(variances.subarray(1), variances.subarray(0, -1));
  if (!line) return [CONSTANT, CONSTANT];
  return [line.slope, line.error ? { value: line.slope / line.error, format: fixed(2) } : CONSTANT];
}

function diagnosticsTable(sample: PreparedSample, { fits, idSuffix, titleSuffix }: Panel, lags: number): Table {
  const columns = fits.filter(isEstimated).map((fit) => {
    const paths = filterFit(sample, fit);
    return {
      fit,
      paths,
      tests: fitTests(sample, fit, lags),
      slopes: biasSlopes(paths),
      lagged: varianceAutoregression(paths),
    };
  });
  const row = (title: string, cellOf: (column: (typeof columns)[number]) => Cell): Row => ({
    cells: [title, ...columns.map(cellOf)],
  });
  const arma = columns.some(({ fit }) => meanOrders(fit).ar + meanOrders(fit).ma > 0);
  return following(table('IV'), {
    kind: 'table',
    id: `jalili-kanaani-4${idSuffix}`,
    title: `Diagnostic tests${titleSuffix}`,
    columns: [{ title: 'Statistic' }, ...columns.map(({ fit }) => ({ title: flaggedLabel(fit), format: fixed(3) }))],
    rows: [
      row('Skewness', ({ fit }) => fit.moments.skewness),
      row('Kurtosis', ({ fit }) => fit.moments.kurtosis),
      ...Object.entries(TESTS).flatMap(([id, title]) => {
        const term = BIAS_TESTS.indexOf(id);
        const test = row(term < 0 ? title : `${title}, t-ratio`, ({ tests }) => testCell(tests[id]));
        return term < 0 ? [test] : [row(`${title}, slope`, ({ slopes }) => slopes[term]), test];
      }),
      row('R² of e² on h', ({ paths }) => paganSabau(paths)?.rSquared ?? CONSTANT),
      row('Slope of h on its lag', ({ lagged }) => lagged[0]),
      row('Its t-ratio', ({ lagged }) => lagged[1]),
    ],
    notes: [
      `On the standardised residuals. ${testsNote(lags)}${arma ? ' Its degrees of freedom are not reduced for ARMA terms.' : ''}`,
      'The bias tests have the paper’s simple form, which rejects too seldom. The t-ratio of h on its lag is that of least squares, as in the paper.',
      ...failureNotes(fits),
    ],
  });
}

function modelBlocks(analysis: Analysis, panel: Panel, errors: ErrorKind): Block[] {
  const { fits, notes, idSuffix, titleSuffix } = panel;
  const { sample } = analysis;
  const id = `jalili-kanaani-3${idSuffix}`;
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
    title: `Estimates with an ARMA mean or risk in the mean${titleSuffix}`,
  };
  const signs = 'In gjr, gamma1 is the added weight of a fall, where the paper’s G is that of a rise.';
  const regressions = accuracyTable(pathsOf(sample, fits));
  const accuracy = {
    ...regressions,
    id: `jalili-kanaani-pagan-sabau${idSuffix}`,
    title: regressions.title + titleSuffix,
  };
  return [
    following(table('III'), estimates, ...notes, signs, ...namesNote([analysis]), ...warningNotes(fits)),
    diagnosticsTable(sample, panel, lagsOf(analysis)),
    following(`the regression behind the R² in ${table('IV')}`, accuracy, ...failureNotes(fits)),
  ];
}

export const jaliliKanaani: Paper = {
  title: TITLE,
  async tables(analysis, options) {
    const fits = candidatesIn(analysis);
    const grid = orderGrid(fits);
    // A grid for another distribution is no model of Table III.
    const inGrid = (fit: StudyFit): boolean => grid.some(({ model, mean }) => model === fit.model && mean === fit.mean);
    const others = fits.filter((fit) => fit.inMean || !inGrid(fit));
    const panels = await panelsOf(analysis, grid, others, options);
    return [
      summaryTable(analysis, lagsOf(analysis)),
      ordersBlock(grid),
      ...panels.flatMap((panel) => modelBlocks(analysis, panel, options.errors)),
    ];
  },
  figures: distributionFigures,
};
