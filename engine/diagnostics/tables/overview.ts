import { demeaned, squares } from '../../../core/diagnostics/columns.ts';
import type { Tests } from '../../../core/diagnostics/index.ts';
import { rejects } from '../../../core/diagnostics/results.ts';
import { DEFAULT_LEVEL } from '../../../core/diagnostics/settings.ts';
import { summarise } from '../../../core/diagnostics/variance-checks.ts';
import type { SeriesData } from '../../../importer/types.ts';
import {
  fixed,
  formatCount,
  formatDate,
  formatNumber,
  INTEGER,
  P_VALUE,
  percent,
  significant,
} from '../../../present/format.ts';
import type { Block, Figure, Numbers, Section, Table, Trace } from '../../../present/report.ts';
import { returnUnit } from '../../../present/units.ts';
import { plot, timeline } from '../../model/figures/axes.ts';
import { correlogram } from '../../model/figures/correlogram.ts';
import type { PreparedSample } from '../../series/types.ts';
import type { SeriesDescription } from '../api.ts';
import { breakMarks, breaksBlock } from './breaks.ts';
import { periodMomentsTable } from './moment-tables.ts';
import { pCell, testTable } from './test-tables.ts';
import { regressorTable } from './variance-tables.ts';

function lineFigure(
  id: string,
  title: string,
  label: string,
  time: ReturnType<typeof timeline>,
  y: Numbers,
  marks: Trace[] = [],
): Figure {
  return plot({ id, title }, time.axis, { label }, [
    { name: label, mark: 'line', x: time.x, y, colour: 'data' },
    ...marks,
  ]);
}

/** The prices as read, over the span of the sample and from the price before its first return. */
function priceFigure({ dates, values }: SeriesData, sample: PreparedSample): Figure {
  const first = sample.dates?.at(0) ?? -Infinity;
  const last = sample.dates?.at(-1) ?? Infinity;
  const start = dates ? Math.max(0, dates.findIndex((date) => date >= first) - 1) : 0;
  const end = dates ? dates.findLastIndex((date) => date <= last) + 1 : values.length;
  const prices = values.slice(start, end);
  const time = timeline({ ...sample, returns: prices, dates: dates?.subarray(start, end) ?? null }, 0);
  return lineFigure('prices', 'Prices', 'Price', time, prices);
}

function summaryTable({ returns, dates, unit, periodsPerYear }: PreparedSample): Table {
  const { mean, deviation, minimum, maximum, skewness, kurtosis } = summarise(returns);
  const share = unit === 'percent' ? 0.01 : 1;
  const [perPeriod, yearly] = [`Per period${unit === 'percent' ? ' (%)' : ''}`, 'Annualised'];
  const when = (value: number): string =>
    dates ? formatDate(dates[returns.indexOf(value)]) : `${returns.indexOf(value) + 1}`;
  const at = dates ? 'on' : 'at observation';
  const periods = formatNumber(periodsPerYear, INTEGER);
  return {
    kind: 'table',
    id: 'moments',
    title: 'Moments of the returns',
    columns: [
      { title: 'n', format: INTEGER },
      ...['Mean', 'Deviation', 'Lowest', 'Highest'].map((title) => ({
        title,
        format: significant(4),
        group: perPeriod,
      })),
      { title: 'Skewness', format: fixed(2) },
      { title: 'Kurtosis', format: fixed(2) },
      { title: 'Zeros', format: percent(1) },
      ...['Mean', 'Volatility'].map((title) => ({
        title,
        format: unit === 'points' ? significant(4) : percent(1),
        group: yearly,
      })),
    ],
    rows: [
      {
        cells: [
          ...[returns.length, mean, deviation, minimum, maximum, skewness, kurtosis],
          returns.filter((value) => value === 0).length / returns.length,
          share * mean * periodsPerYear,
          share * deviation * Math.sqrt(periodsPerYear),
        ],
      },
    ],
    notes: [
      `The lowest return is ${at} ${when(minimum)} and the highest ${at} ${when(maximum)}. A normal has kurtosis 3. A year has ${periods} periods.`,
    ],
  };
}

function clustering(tests: Tests): string {
  if (!tests['arch-robust']) return 'The squared returns vary too little to be tested.';
  if (rejects(tests['arch-robust'], DEFAULT_LEVEL)) return 'Volatility clusters.';
  if (!rejects(tests['arch-lm'], DEFAULT_LEVEL)) return 'The tests find no volatility clustering.';
  return 'Engle’s test finds volatility clustering, but the robust test does not confirm it.';
}

function shape({ moments, tests }: SeriesDescription): string {
  if (!rejects(tests['jarque-bera'], DEFAULT_LEVEL)) return 'Normality is not rejected.';
  const kurtosis = formatNumber(moments.kurtosis, fixed(1));
  return moments.kurtosis > 3.5 ? `The tails are fat, with kurtosis ${kurtosis}.` : 'The returns are not normal.';
}

function findings(description: SeriesDescription, { dates }: PreparedSample): string {
  const { n, tests, arOrder } = description;
  const span = dates ? ` from ${formatDate(dates[0])} to ${formatDate(dates[n - 1])}` : '';
  const subject = arOrder > 0 ? `The residuals of an AR(${arOrder})` : 'They';
  const correlated = rejects(tests['richardson-smith'], DEFAULT_LEVEL);
  const mean = tests['richardson-smith']
    ? [`${subject} ${correlated ? 'are autocorrelated' : 'show no clear autocorrelation'}.`]
    : [];
  return [`${formatCount(n, 'return')}${span}.`, ...mean, clustering(tests), shape(description)].join(' ');
}

function seriesTestTable({ tests, arOrder, lags }: SeriesDescription): Table {
  return testTable(tests, {
    id: 'series-tests',
    title: `Tests on the ${arOrder > 0 ? `residuals of an AR(${arOrder})` : 'returns'}, with ${formatCount(lags, 'lag')}`,
    notes: [
      'Ljung–Box rejects too often when volatility clusters, and Richardson–Smith corrects it. With fat tails Wooldridge’s test misses much that Engle’s finds. The sign and size tests assume a constant variance here, so clustering alone makes the size tests reject.',
    ],
  });
}

export function overviewSections(
  series: SeriesData,
  sample: PreparedSample,
  description: SeriesDescription,
): Section[] {
  const { returns, dates } = sample;
  const time = timeline(sample, 0);
  const notes = sample.notes.map(
    ({ message }, i): Block => ({ kind: 'prose', id: `note-${i + 1}`, text: message, tone: 'muted' }),
  );
  const tables = [regressorTable(sample), dates && periodMomentsTable(returns, dates, 'returns')];
  const further = tables.filter((table) => table !== null);
  return [
    {
      id: 'series',
      title: series.kind === 'price' ? 'Prices and returns' : 'Returns',
      blocks: [
        { kind: 'prose', id: 'findings', text: findings(description, sample) },
        ...notes,
        ...(series.kind === 'price' ? [priceFigure(series, sample)] : []),
        lineFigure(
          'returns',
          'Returns',
          `Return (${returnUnit(sample)})`,
          time,
          returns,
          breakMarks(time.x, returns, description.breaks),
        ),
      ],
    },
    { id: 'moments', title: 'Moments', blocks: [summaryTable(sample)] },
    {
      id: 'correlograms',
      title: 'Correlograms',
      blocks: [
        correlogram(returns, { id: 'returns-correlogram', title: 'Autocorrelation of returns', robust: true }),
        correlogram(squares(demeaned(returns)), {
          id: 'squares-correlogram',
          title: 'Autocorrelation of squared returns',
        }),
      ],
    },
    { id: 'tests', title: 'Tests', blocks: [seriesTestTable(description), breaksBlock(sample, description.breaks)] },
    ...(further.length > 0 ? [{ id: 'detail', title: 'In detail', blocks: further }] : []),
  ];
}

const HEADLINE_TESTS = {
  'richardson-smith': 'No autocorrelation',
  'arch-lm': 'No ARCH',
  'arch-robust': 'No ARCH, robust',
  'sign-bias': 'No sign bias',
  'jarque-bera': 'Normal',
};

/** One row a series. */
export function descriptionsTable(descriptions: SeriesDescription[]): Table {
  return {
    kind: 'table',
    id: 'descriptions',
    title: 'Moments and tests of the returns',
    columns: [
      { title: 'Series' },
      { title: 'n', format: INTEGER },
      ...['Mean', 'Deviation'].map((title) => ({ title, format: significant(3) })),
      ...['Skewness', 'Kurtosis'].map((title) => ({ title, format: fixed(2) })),
      ...Object.values(HEADLINE_TESTS).map((title) => ({ title, format: P_VALUE, group: 'P-value of the hypothesis' })),
    ],
    rows: descriptions.map(({ name, n, moments, tests }) => ({
      cells: [
        ...[name, n, moments.mean, Math.sqrt(moments.variance), moments.skewness, moments.kurtosis],
        ...Object.keys(HEADLINE_TESTS).map((id) => pCell(tests[id])),
      ],
    })),
    notes: ['The tests are Richardson and Smith’s, Engle’s, Wooldridge’s, Engle and Ng’s, and Jarque and Bera’s.'],
  };
}
