import type { ForecastMethod } from '../../core/forecast/variance.ts';
import { type HedgeOutcome, WARM_UP_DAYS } from '../../core/hedging/delta-hedge.ts';
import { IMPLIED_PATH_LENGTH } from '../../core/hedging/implied-moments.ts';
import { PROFIT_QUANTILES, type ProfitSummary } from '../../core/hedging/profits.ts';
import { quantileOfSorted } from '../../core/numeric/statistics.ts';
import { fixed, formatCount, formatNumber, significant } from '../../present/format.ts';
import type { Cell, Equations, Figure, Prose, Section, Table } from '../../present/report.ts';
import { levelName } from '../../present/terms.ts';
import { annualised, periodCount, periodName, varianceUnit } from '../../present/units.ts';
import { modelLine, plot, roundedUp } from '../model/figures/axes.ts';
import type { PreparedSample } from '../series/types.ts';
import type { Hedge } from './api.ts';

/** What the reader is told of the process. */
export interface HedgedProcess {
  label: string;
  scale: Pick<PreparedSample, 'periodsPerYear' | 'dates' | 'unit'>;
  equations: Equations['lines'];
  persistence: number | null;
  longMemory: boolean;
  hasLongRun: boolean;
  forecastMethod: ForecastMethod;
}

const CONSTANT = 'Constant variance';
/** The share of each tail that the histogram may leave out. */
const TAIL = 0.003;
/** A standard deviation whose error is more than this share of it gets a warning. */
const UNSURE = 0.1;

function summary({ sd, constantVariance, premium }: Hedge): Prose {
  const share = (value: number): string => `${formatNumber(value, significant(3))}%`;
  const ratio = sd / constantVariance.sd;
  const times = Number.isFinite(ratio) && ratio < 1000 ? `, or ${formatNumber(ratio, fixed(2))} times as much` : '';
  return {
    kind: 'prose',
    id: 'hedge-summary',
    text: `With a constant variance, the hedged call’s profit has a standard deviation of ${share(constantVariance.sd)} of the initial price. Under the process it is ${share(sd)}${times}. The call sells for about ${share(premium)}.`,
  };
}

function caution(hedge: Hedge): Prose[] {
  if ([hedge, hedge.constantVariance].every(({ sd, sdError }) => sdError <= UNSURE * sd)) return [];
  const text =
    'A few paths decide the standard deviation, so it is unreliable. Read the quantiles, or take more paths.';
  return [{ kind: 'prose', id: 'hedge-caution', text, tone: 'warn' }];
}

function profitFigure(outcomes: HedgeOutcome[], label: string): Figure {
  const both = (['varying', 'constant'] as const).map((name) =>
    Float64Array.from(outcomes, (outcome) => outcome[name].profit).sort(),
  );
  const reach = (p: number, side: number): number =>
    side * roundedUp(Math.max(1e-6, ...both.map((sorted) => side * quantileOfSorted(sorted, p))));
  const [from, to] = [reach(TAIL, -1), reach(1 - TAIL, 1)];
  const bins = Math.min(100, Math.ceil(2.5 * Math.cbrt(outcomes.length)));
  const width = (to - from) / bins;
  const x = Array.from({ length: bins }, (_, bin) => from + (bin + 0.5) * width);
  const [varying, constant] = both.map((values) => {
    const shares = new Float64Array(bins);
    for (const value of values) {
      if (value >= from && value < to) shares[Math.floor((value - from) / width)] += 1 / (values.length * width);
    }
    return shares;
  });
  return plot(
    { id: 'hedge-profits', title: 'Distribution of the profit' },
    { label: 'Profit (% of the initial price)', min: from, max: to },
    { label: 'Density', min: 0 },
    [{ name: CONSTANT, mark: 'bars', x, y: constant, colour: 'data' }, modelLine(label, x, varying)],
  );
}

function design({ settings }: Hedge, { scale, hasLongRun, forecastMethod }: HedgedProcess): string[] {
  const { days, paths, moneyness, hedgesPerDay, seed } = settings;
  const period = periodName(scale).slice(0, -1);
  const forecasts = { exact: 'forecast', simulated: 'simulated forecast', median: 'simulated median forecast' };
  return [
    `${formatCount(paths, 'path')} (seed ${seed}) of a call with ${periodCount(days, scale)} to run, struck at ${levelName(moneyness)} of the initial price. The paths are stratified by their largest shock. Simulation errors, in parentheses, are those of unstratified paths.`,
    `The call is priced and hedged by Black–Scholes at the ${forecasts[forecastMethod]} of the average variance, with no interest, drift or costs. The price moves and the hedge is set ${formatCount(hedgesPerDay, 'time')} a ${period}, each move an independent draw. ${hasLongRun ? `Each path begins after ${periodCount(WARM_UP_DAYS, scale)} of the process.` : 'The process has no long-run level, so each path begins at the sample variance.'}`,
  ];
}

function profitTable(hedge: Hedge, process: HedgedProcess): Table {
  const row = (title: string, cell: (each: ProfitSummary) => Cell): Table['rows'][number] => ({
    cells: [title, cell(hedge), cell(hedge.constantVariance)],
  });
  return {
    kind: 'table',
    id: 'hedge',
    title: 'Profit in percent of the initial price',
    columns: [{ title: 'Statistic' }, ...[process.label, CONSTANT].map((title) => ({ title, format: fixed(3) }))],
    rows: [
      row('Mean', ({ mean, meanError }) => ({ value: mean, error: meanError })),
      row('Standard deviation', ({ sd, sdError }) => ({ value: sd, error: sdError })),
      ...PROFIT_QUANTILES.map((p) => row(`${levelName(p)} quantile`, ({ quantiles }) => quantiles[p])),
      row('Median price of the call', ({ premium }) => premium),
    ],
    notes: design(hedge, process),
  };
}

function orWhy(value: number | null, decimals: number, why: string): Cell {
  return value === null ? { value, why } : { value, format: fixed(decimals) };
}

function processTable({ implied }: Hedge, { label, scale, persistence, hasLongRun, longMemory }: HedgedProcess): Table {
  const why = longMemory ? 'A long memory has no unconditional moments.' : 'The process has no fourth moment.';
  const origin =
    implied.method === 'exact'
      ? 'The kurtosis and autocorrelation are exact'
      : `The kurtosis and autocorrelation are those of one path of ${formatCount(IMPLIED_PATH_LENGTH, 'step')}, and rough where the tails are heavy. They are`;
  return {
    kind: 'table',
    id: 'hedge-process',
    title: 'What the process implies',
    columns: [{ title: 'Quantity' }, { title: label, format: fixed(3) }],
    rows: [
      [
        `${hasLongRun ? 'Mean' : 'Starting'} variance (${varianceUnit(scale.unit)})`,
        { value: implied.variance, format: significant(4) },
      ],
      ['Volatility (% a year)', { value: annualised(implied.variance, scale), format: fixed(2) }],
      ['Persistence', orWhy(persistence, 4, longMemory ? why : 'The expected news is infinite.')],
      ['Kurtosis', orWhy(implied.kurtosis, 2, why)],
      ['First autocorrelation of squares', orWhy(implied.autocorrelation, 3, why)],
    ].map((cells) => ({ cells })),
    notes: implied.kurtosis === null ? [] : [`${origin} for the process with one draw a step.`],
  };
}

export function hedgeSections(hedge: Hedge, outcomes: HedgeOutcome[], process: HedgedProcess): Section[] {
  const blocks: Section['blocks'] = [
    summary(hedge),
    ...caution(hedge),
    profitFigure(outcomes, process.label),
    profitTable(hedge, process),
    processTable(hedge, process),
    { kind: 'equations', id: 'hedge-equations', lines: process.equations },
  ];
  return [{ id: 'hedge', title: 'Delta hedging', blocks }];
}
