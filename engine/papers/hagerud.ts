import { autocorrelations } from '../../core/diagnostics/autocorrelation.ts';
import { arResiduals } from '../../core/diagnostics/autoregression.ts';
import { squares } from '../../core/diagnostics/columns.ts';
import { newsImpactTests } from '../../core/diagnostics/fit-tests.ts';
import type { Tests } from '../../core/diagnostics/index.ts';
import { normalityErrors } from '../../core/diagnostics/moments.ts';
import { DEFAULT_LEVEL } from '../../core/diagnostics/settings.ts';
import { normalP } from '../../core/diagnostics/tails.ts';
import { MIN_RETURNS } from '../../core/estimation/fit.ts';
import { moments } from '../../core/numeric/statistics.ts';
import {
  ASYMMETRIC_FAMILIES,
  type MeanEvidence,
  meanEvidence,
  type Verdict,
  verdictImpliedBy,
  verdictOn,
} from '../../core/selection/guided.ts';
import { rankFits } from '../../core/selection/ranking.ts';
import { conditionOf, parseSpec } from '../../core/spec/spec.ts';
import { fixed, formatDate, formatList, INTEGER, P_VALUE, percent, starsFor } from '../../present/format.ts';
import type { Block, Cell, Column, NumberFormat, Row, Table } from '../../present/report.ts';
import { annualised } from '../../present/units.ts';
import { bestOf } from '../diagnostics/tables/selection-steps.ts';
import { pCell } from '../diagnostics/tables/test-tables.ts';
import { type EstimatedStudyFit, isEstimated } from '../model/estimated.ts';
import { transitionFigures } from '../model/figures/news-impact.ts';
import { scoreCells } from '../model/scores.ts';
import type { PreparedSample } from '../series/types.ts';
import type { Analysis } from '../study/types.ts';
import { candidatesIn, furtherFits, isUsable, namesNote, ofFamily } from './candidates.ts';
import { estimatePanels, type Line, modelColumns, modelsOf, type Security, securityCells } from './joint-tables.ts';
import { following, lagsOf, leftOut, type Paper, type PaperOptions } from './paper.ts';

const TITLE = 'Hagerud (1997)';
const PLACES = 3;
/** His own choice in chapter 2. */
const MOST_ARCH_LAGS = 10;

/** His procedure on one security, from the study's own fits. */
interface Evidence extends Security, MeanEvidence {
  sample: PreparedSample;
  /** Null without a usable fit of GARCH(1,1). */
  garchTests: Tests | null;
  verdict: Verdict | null;
}

/** After step 2 he drops the securities that stop. Here they stay, in panels of their own. */
const PANELS: [Verdict | null, string][] = [
  ['asymmetric', 'Asymmetric'],
  ['symmetric', 'Symmetric'],
  ['homoskedastic', 'Homoskedastic'],
  [null, 'No verdict'],
];

const NO_GARCH: Cell = { value: null, why: 'The tests on GARCH(1,1) need a usable fit of it.' };
const NO_ARCH: Cell = { value: null, why: 'The tests on ARCH(q) need a usable fit of it.' };

function evidenceOn(analysis: Analysis): Evidence {
  const { series, sample } = analysis;
  const fits = candidatesIn(analysis);
  const mean = meanEvidence(sample.returns, lagsOf(analysis), DEFAULT_LEVEL);
  const plain = fits.filter(isUsable).filter(({ model, inMean }) => model === 'garch(1,1)' && !inMean);
  const garch = plain.find(({ dist }) => dist === 'normal') ?? plain[0];
  const garchTests = garch ? newsImpactTests(sample, garch) : null;
  const verdict = verdictOn(mean.residualTests, garchTests, DEFAULT_LEVEL);
  return { name: series.name, fits, sample, ...mean, garchTests, verdict };
}

function tableOf(
  chapter: number,
  number: number,
  title: string,
  columns: Column[],
  rows: Row[],
  notes: string[],
): Table {
  return following(`Table ${number} in chapter ${chapter} of ${TITLE}`, {
    kind: 'table',
    id: `hagerud-${chapter}-${number}`,
    title,
    columns: [{ title: 'Security' }, ...columns],
    rows,
    notes,
  });
}

const rowsOf = (all: Evidence[], cellsOf: (one: Evidence) => Cell[]): Row[] =>
  all.map((one) => ({ cells: [one.name, ...cellsOf(one)] }));

function byVerdict(all: Evidence[], cellsOf: (one: Evidence) => Cell[]): Row[] {
  return PANELS.flatMap(([verdict, heading]) =>
    all
      .filter((one) => one.verdict === verdict)
      .map((one, index) => ({ cells: cellsOf(one), ...(index === 0 && { heading }) })),
  );
}

const pColumns = (group: string | undefined, ...titles: string[]): Column[] =>
  titles.map((title) => ({ title, format: P_VALUE, ...(group && { group }) }));

const onGarch = ({ garchTests }: Evidence, ...ids: string[]): Cell[] =>
  ids.map((id) => (garchTests ? pCell(garchTests[id]) : NO_GARCH));

const lagsNote = (all: Evidence[]): string => `Lags: ${formatList([...new Set(all.map(({ lags }) => String(lags)))])}.`;

function verdictsTable(all: Evidence[]): Table {
  const rows = rowsOf(all, ({ arOrder, verdict, fits }) => {
    const best = bestOf(fits, 'bic');
    const disagrees = best && verdict && verdictImpliedBy(best) !== verdict;
    return [
      arOrder,
      verdict ?? { text: 'none', tone: 'warn' },
      best?.label ?? { text: 'no usable fit', tone: 'bad' },
      disagrees ? { text: 'The ranking disagrees', tone: 'warn' } : null,
    ];
  });
  return following(`the procedure in section 4.3 of ${TITLE}`, {
    kind: 'table',
    id: 'hagerud-verdicts',
    title: 'Verdicts of the guided selection',
    columns: ['Security', 'AR order', 'Verdict', 'Best by BIC', 'Remark'].map((title) => ({
      title,
      ...(title === 'AR order' && { format: INTEGER }),
    })),
    rows,
    notes: [
      'Each step is at the 5% level. A remark marks where the best model by BIC is of another kind. On fat-tailed returns either may be wrong: the robust tests have little power, and normal fits can mistake large returns for dynamics.',
    ],
  });
}

function summaryTable(all: Evidence[]): Table {
  const rows = rowsOf(all, ({ sample }) => {
    const { returns, dates, periodsPerYear, unit } = sample;
    const { mean, variance } = moments(returns);
    const span = [0, returns.length - 1].map((row) => dates && formatDate(dates[row]));
    const yearly = (mean * periodsPerYear) / (unit === 'percent' ? 100 : 1);
    return [...span, returns.length, yearly, annualised(variance, sample) / 100];
  });
  const yearly = ['Mean', 'Volatility'].map((title) => ({ title, format: percent(1), group: 'A year' }));
  const columns = [{ title: 'From' }, { title: 'To' }, { title: 'n', format: INTEGER }, ...yearly];
  return tableOf(4, 1, 'Summary of the series', columns, rows, [
    'The mean and the variance of a period are multiplied by the periods in a year, without compounding.',
  ]);
}

function autocorrelationTable(all: Evidence[]): Table {
  const orders = Array.from({ length: Math.max(...all.map(({ arTrials }) => arTrials.length)) }, (_, order) => order);
  const columns = pColumns(undefined, ...orders.map((order) => (order ? `After AR(${order})` : 'Returns')));
  const rows = rowsOf(all, ({ arTrials }) =>
    orders.map((order) => (order in arTrials ? pCell(arTrials[order]) : null)),
  );
  return tableOf(4, 2, 'Tests of no autocorrelation', columns, rows, [
    `P-values of Richardson and Smith’s test. The AR order rises until it no longer rejects at 5%. ${lagsNote(all)}`,
  ]);
}

function archTable(all: Evidence[]): Table {
  const rows = rowsOf(all, ({ sample, arOrder, residualTests, kurtosis }) => [
    ...['arch-robust', 'arch-lm'].map((id) => pCell(residualTests[id])),
    kurtosis - 3,
    autocorrelations(squares(arResiduals(sample.returns, arOrder)), 1)[0] || 0,
  ]);
  const columns = [
    ...pColumns('No ARCH, p', 'Wooldridge', 'Engle'),
    { title: 'Excess kurtosis', format: fixed(2) },
    { title: 'Autocorrelation of e²', format: fixed(3) },
  ];
  return tableOf(4, 3, 'Tests of no ARCH', columns, rows, [
    `On the residuals e of the chosen autoregression. Wooldridge’s robust test decides. The autocorrelation is at lag 1. ${lagsNote(all)}`,
  ]);
}

function symmetryTable(all: Evidence[]): Table {
  const ids = ['lm-quadratic-robust', 'lm-quadratic', 'lm-logistic-robust', 'lm-logistic'];
  const columns = ['Quadratic (LM1)', 'Logistic (LM2)'].flatMap((group) => pColumns(group, 'Robust', 'Plain'));
  const rows = byVerdict(all, (one) => [one.name, ...onGarch(one, ...ids)]);
  return tableOf(4, 4, 'Tests of no asymmetry', columns, rows, [
    'P-values of GARCH(1,1) against quadratic GARCH, and against a logistic transition. The robust forms decide.',
    'The panels are the verdicts. He drops a security once the procedure stops, but here all are kept.',
  ]);
}

function placesTable(all: Evidence[], number: number, by: 'loglik' | 'bic'): Table {
  const places = Array.from({ length: PLACES }, (_, place) => place);
  const rows = byVerdict(all, ({ name, fits }) => {
    const ranked = rankFits(fits.filter(isUsable), by);
    return [name, ...places.map((place) => ranked[place]?.fit.label ?? null)];
  });
  const columns = places.map((place) => ({ title: `#${place + 1}` }));
  return tableOf(4, number, `Asymmetric models ranked by ${by === 'bic' ? 'BIC' : 'likelihood'}`, columns, rows, [
    'agarch is his GQARCH. Failed and degenerate fits take no place.',
  ]);
}

/** A difference from the normal's value, starred by its error under normality. */
function shapeCell(fit: EstimatedStudyFit, moment: 'skewness' | 'kurtosis'): Cell {
  const value = fit.moments[moment] - (moment === 'kurtosis' ? 3 : 0);
  return { value, stars: starsFor(normalP(value / normalityErrors(fit.n)[moment])) };
}

/** His Tables 5 to 9, in which `fits` are the asymmetric ones. */
function asymmetricBlocks(all: Evidence[]): Block[] {
  const models = modelsOf(all);
  if (models.length === 0) {
    return [
      leftOut('hagerud-4-5', `Tables 5 to 9 in chapter 4 of ${TITLE} need asymmetric models, and this study has none.`),
    ];
  }
  const byModel = (
    number: number,
    title: string,
    format: NumberFormat,
    cellOf: Line['cellOf'],
    note: string,
  ): Table => {
    const rows = byVerdict(all, (one) => securityCells(one, models, cellOf));
    return tableOf(4, number, title, modelColumns(models, format), rows, [note]);
  };
  const stars = '*, ** and *** mark a difference from zero at 10%, 5% and 1%, by the error under normality.';
  return [
    placesTable(all, 5, 'loglik'),
    placesTable(all, 6, 'bic'),
    byModel(
      7,
      'Tests of asymmetry left over',
      P_VALUE,
      ({ tests }) => pCell(tests['sign-bias-robust']),
      'P-values of the robust sign bias test, his LM3.',
    ),
    byModel(
      8,
      'Skewness of the standardised residuals',
      fixed(3),
      (fit) => shapeCell(fit, 'skewness'),
      `${stars} With fat tails the true error is larger.`,
    ),
    byModel(9, 'Excess kurtosis of the standardised residuals', fixed(3), (fit) => shapeCell(fit, 'kurtosis'), stars),
  ];
}

function transitionTestsTable(all: Evidence[]): Table {
  const rows = rowsOf(all, (one) => [
    ...['arch-lm', 'arch-logistic', 'arch-exponential'].map((id) => pCell(one.residualTests[id])),
    ...onGarch(one, 'lm-logistic', 'lm-exponential'),
  ]);
  const columns = [
    ...pColumns('No ARCH, against', 'ARCH', 'Logistic (LM1)', 'Exponential (LM2)'),
    ...pColumns('GARCH(1,1), against', 'Logistic (LM3)', 'Exponential (LM4)'),
  ];
  return tableOf(2, 1, 'Tests against a smooth transition', columns, rows, [
    `P-values. These are the plain tests, which assume normal innovations and can mislead on fat tails. ${lagsNote(all)} He uses 10 here.`,
  ]);
}

/** Null without a usable fit of ARCH(q), which has as many lags as the tests. */
async function testsOnArch({ sample, arOrder, lags }: Evidence, options: PaperOptions): Promise<Tests | null> {
  const model = `arch(${Math.min(lags, MOST_ARCH_LAGS)})`;
  const spec = parseSpec({ model, mean: arOrder > 0 ? `ar(${arOrder})` : 'constant' });
  const condition = conditionOf([spec]);
  if (sample.returns.length - condition < MIN_RETURNS) return null;
  const [fit] = await furtherFits(sample, condition, [spec], options);
  return isEstimated(fit) && !fit.degenerate ? newsImpactTests(sample, fit) : null;
}

async function archTransitionTable(all: Evidence[], options: PaperOptions): Promise<Table> {
  const ids = ['logistic', 'exponential'].flatMap((form) => [`lm-${form}-arch-robust`, `lm-${form}-arch`]);
  const rows = await Promise.all(
    all.map(async (one): Promise<Row> => {
      const tests = await testsOnArch(one, options);
      const cells = ids.map((id) => (tests ? pCell(tests[id]) : NO_ARCH));
      return { cells: [one.name, Math.min(one.lags, MOST_ARCH_LAGS), ...cells] };
    }),
  );
  return following(`equation 2.17 in chapter 2 of ${TITLE}`, {
    kind: 'table',
    id: 'hagerud-2-17',
    title: 'Tests of ARCH(q) against a smooth transition',
    columns: [
      { title: 'Security' },
      { title: 'q', format: INTEGER },
      ...['Logistic', 'Exponential'].flatMap((group) => pColumns(group, 'Robust', 'Plain')),
    ],
    rows,
    notes: [
      'P-values from χ²(q), on a normal ARCH(q) with the chosen autoregression. His are the plain tests, which assume normal innovations.',
    ],
  });
}

function transitionEstimates(analyses: Analysis[], all: Evidence[], { errors }: PaperOptions): Block {
  const id = 'hagerud-2-2';
  const source = `Table 2 in chapter 2 of ${TITLE}`;
  if (!all.some(({ fits }) => ofFamily(fits, 'lstgarch', 'estgarch').length > 0)) {
    return leftOut(id, `${source} needs lstgarch or estgarch, and this study has neither.`);
  }
  const securities = all.map(({ name, fits }) => ({ name, fits: ofFamily(fits, 'garch', 'lstgarch', 'estgarch') }));
  const scores = ({ fits }: Security): Line[] =>
    scoreCells(fits).filter(({ title }) => ['logLik', 'AIC'].includes(title));
  const table = estimatePanels({ id, title: 'Smooth-transition estimates, beside GARCH', errors }, securities, scores);
  return following(
    source,
    table,
    'Where gamma1 is zero theta has no effect, so the stars of gamma1 are no test of GARCH: the tests against a smooth transition are.',
    ...namesNote(analyses),
  );
}

export const hagerud: Paper = {
  title: TITLE,
  async joint(analyses, options) {
    const all: Evidence[] = [];
    for (const analysis of analyses) {
      all.push(evidenceOn(analysis));
      await options.pause();
    }
    return [
      ...[verdictsTable, summaryTable, autocorrelationTable, archTable, symmetryTable].map((build) => build(all)),
      ...asymmetricBlocks(all.map((one) => ({ ...one, fits: ofFamily(one.fits, ...ASYMMETRIC_FAMILIES) }))),
      transitionTestsTable(all),
      await archTransitionTable(all, options),
      transitionEstimates(analyses, all, options),
    ];
  },
  figures: ({ sample, fits }) =>
    ['lstgarch', 'estgarch'].flatMap((family, index) => {
      const fit = bestOf(ofFamily(fits.filter(isUsable), family), 'bic');
      if (!fit) return [];
      const [figure] = transitionFigures(sample, fit);
      const named = { id: `hagerud-${family}`, title: `${figure.title}, ${fit.label}` };
      return [following(`Figure ${index + 1} in chapter 2 of ${TITLE}`, { ...figure, ...named })];
    }),
};
