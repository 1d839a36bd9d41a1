import { type Coverage, DYNAMIC_QUANTILE_LAGS, isBreach } from '../../../core/backtest/coverage.ts';
import { Z2_REPLICATIONS } from '../../../core/backtest/shortfall.ts';
import { zoneOf } from '../../../core/backtest/traffic-light.ts';
import { holdingOf } from '../../../core/forecast/position.ts';
import type { TestResult } from '../../../core/types.ts';
import { fixed, formatCount, formatList, formatNumber, INTEGER, P_VALUE, percent } from '../../../present/format.ts';
import type { Cell, Figure, Prose, Section, Table } from '../../../present/report.ts';
import { levelName } from '../../../present/terms.ts';
import { returnUnit } from '../../../present/units.ts';
import { modelLine, plot } from '../../model/figures/axes.ts';
import type { Backtest, BacktestModel } from '../api.ts';
import { targetAxis } from './rows.ts';
import { lossCells, lossColumns } from './scores.ts';

const SIGNIFICANCE = 0.05;
/** The supervisor's year. */
const BASEL_PERIODS = 250;
const ZONE_TONES = { green: 'good', amber: 'warn', red: 'bad' } as const;
const TESTS = [
  ['kupiec', 'Kupiec'],
  ['independence', 'Independence'],
  ['conditionalCoverage', 'Christoffersen'],
  ['dynamicQuantile', 'Dynamic quantile'],
] as const;

const rejects = (test: TestResult | null): boolean => test !== null && test.p < SIGNIFICANCE;
const sideOf = ({ settings }: Backtest): number => holdingOf(settings.position).side;
const testedCount = ({ returns, settings }: Backtest): number => Math.ceil(returns.length / (settings.horizon ?? 1));

/** As in "1% 10-step short". */
function riskName({ settings: { horizon = 1, position } }: Backtest, level: number): string {
  return `${levelName(level)}${horizon > 1 ? ` ${horizon}-step` : ''}${position === 'short' ? ' short' : ''}`;
}

/** Among those that are tested, which do not overlap. */
function breachedRows(backtest: Backtest, valueAtRisk: number[]): number[] {
  const { returns, settings } = backtest;
  const side = sideOf(backtest);
  return [...returns.keys()].filter(
    (row) => row % (settings.horizon ?? 1) === 0 && isBreach(side * returns[row], valueAtRisk[row]),
  );
}

function verdict({ level, breaches, kupiec, independence, dynamicQuantile }: Coverage, n: number): string {
  if (rejects(kupiec)) return breaches > level * n ? 'too many' : 'too few';
  if (zoneOf(breaches, n, level) !== 'green') return 'on the high side';
  if (level * n < 1) return 'too short a record to tell';
  if (rejects(independence)) return 'about the right number, but one breach foretells the next';
  return `about the right number${rejects(dynamicQuantile) ? ', but they are predictable' : ''}`;
}

function shortfallVerdict({ coverage }: BacktestModel): string[] {
  const tested = coverage.filter(({ z2P }) => typeof z2P === 'number');
  const low = tested.filter(({ z2P }) => Number(z2P) < SIGNIFICANCE).map(({ level }) => levelName(level));
  if (low.length > 0) return [`Its expected shortfall understates the losses at ${formatList(low)}.`];
  return tested.length > 0 ? ['The test of its expected shortfall finds no understatement.'] : [];
}

function summary(backtest: Backtest, model: BacktestModel): Prose {
  const n = testedCount(backtest);
  const sentences = model.coverage.map((each, i) => {
    const expected = formatNumber(each.level * n, fixed(1));
    const subject =
      i === 0 ? `The ${riskName(backtest, each.level)} VaR of ${model.label}` : `Its ${levelName(each.level)} VaR`;
    return `${subject} was breached ${formatCount(each.breaches, 'time')} where ${expected} were expected: ${verdict(each, n)} (${zoneOf(each.breaches, n, each.level)} zone).`;
  });
  return { kind: 'prose', id: 'backtest-risk-summary', text: [...sentences, ...shortfallVerdict(model)].join(' ') };
}

function breachFigure(backtest: Backtest, { label, valueAtRisk }: BacktestModel): Figure {
  const { returns, settings, unit } = backtest;
  const { axis, x } = targetAxis(backtest);
  const { horizon = 1 } = settings;
  const breached = breachedRows(backtest, valueAtRisk[0]);
  const level = riskName(backtest, settings.levels[0]);
  const side = sideOf(backtest);
  const limits = valueAtRisk[0].map((loss) => -side * loss);
  const notes =
    horizon > 1
      ? [`Neighbouring sums overlap, so one in ${horizon} is tested. Only those breaches are marked.`]
      : undefined;
  return plot(
    { id: 'backtest-breaches', title: `Returns against the value at risk of ${label}`, ...(notes && { notes }) },
    axis,
    { label: `${horizon > 1 ? `Sum of ${horizon} returns` : 'Return'} (${returnUnit({ unit })})` },
    [
      { name: 'Return', mark: 'line', x, y: returns, colour: 'data' },
      modelLine(label, x, limits, `${level} VaR`),
      {
        name: 'Breach',
        mark: 'points',
        x: breached.map((row) => x[row]),
        y: breached.map((row) => returns[row]),
        colour: 'alert',
      },
    ],
  );
}

function testCells(test: TestResult | null): Cell[] {
  if (!test) return [{ value: null, why: 'There are too few forecasts or breaches for this test.' }, null];
  return [test.statistic, { value: test.p, tone: rejects(test) ? 'bad' : undefined }];
}

function zoneCell(breaches: number, n: number, level: number): Cell {
  const zone = zoneOf(breaches, n, level);
  return { text: zone, tone: ZONE_TONES[zone] };
}

function coverageTable(backtest: Backtest, levelIndex: number): Table {
  const { models, settings } = backtest;
  const { horizon = 1 } = settings;
  const n = testedCount(backtest);
  const hasLastYear = horizon === 1 && n > BASEL_PERIODS;
  const level = levelName(settings.levels[levelIndex]);
  const source = settings.shocks === 'fitted' ? 'the fitted distribution' : 'filtered historical simulation';
  return {
    kind: 'table',
    id: `backtest-coverage-${levelIndex + 1}`,
    title: `Tests of the ${riskName(backtest, settings.levels[levelIndex])} value at risk`,
    columns: [
      { title: 'Model' },
      { title: 'Count', group: 'Breaches', format: INTEGER },
      { title: 'Share', group: 'Breaches', format: percent(2) },
      ...['All', ...(hasLastYear ? [`Last ${BASEL_PERIODS}`] : [])].map((title) => ({ title, group: 'Zone' })),
      ...TESTS.flatMap(([, group]) => [
        { title: 'χ²', group, format: fixed(2) },
        { title: 'p', group, format: P_VALUE },
      ]),
    ],
    rows: models.map(({ label, coverage, valueAtRisk }) => {
      const tests = coverage[levelIndex];
      const counts = [tests.breaches, tests.breaches / n, zoneCell(tests.breaches, n, tests.level)];
      if (hasLastYear) {
        const recent = breachedRows(backtest, valueAtRisk[levelIndex]).filter((row) => row >= n - BASEL_PERIODS);
        counts.push(zoneCell(recent.length, BASEL_PERIODS, tests.level));
      }
      return { cells: [label, ...counts, ...TESTS.flatMap(([name]) => testCells(tests[name]))] };
    }),
    notes: [
      `VaR from ${source}. The null hypotheses are that ${level} of returns are breaches (Kupiec), that one breach does not foretell the next (independence), both of these (Christoffersen), and that neither the last ${DYNAMIC_QUANTILE_LAGS} breaches nor the VaR foretell one (dynamic quantile).`,
      `Basel’s zone is amber where a right VaR gives this many breaches or fewer with a probability of 95%, and red from 99.99%.${horizon > 1 ? ` The tests use the ${formatCount(n, 'forecast')} that do not overlap.` : ''}`,
    ],
  };
}

/** Nothing where no expected shortfall was stored. */
function shortfallTables(backtest: Backtest, levelIndex: number): Table[] {
  const { models, settings } = backtest;
  if (!models[0].expectedShortfall) return [];
  const table: Table = {
    kind: 'table',
    id: `backtest-shortfall-${levelIndex + 1}`,
    title: `Test and ranking of the ${riskName(backtest, settings.levels[levelIndex])} expected shortfall`,
    columns: [
      { title: 'Model' },
      { title: 'Z2', group: 'Test', format: fixed(2) },
      { title: 'p', group: 'Test', format: P_VALUE },
      ...lossColumns('FZ0', fixed(4)),
    ],
    rows: models.map(({ label, coverage }) => {
      const { z2 = null, z2P = null, fz0Score } = coverage[levelIndex];
      if (z2P === null || !fz0Score) {
        const why = 'At least one forecast of the expected shortfall was not a loss.';
        return { cells: [label, { value: null, why }, ...Array<Cell>(6).fill(null)] };
      }
      return {
        cells: [label, z2, { value: z2P, tone: z2P < SIGNIFICANCE ? 'bad' : undefined }, ...lossCells(fz0Score)],
      };
    }),
    notes: [
      `Z2 (Acerbi and Székely) is 0 where the forecasts are right, and below 0 where they understate risk. Its p-value is one-sided, from ${formatCount(Z2_REPLICATIONS, 'simulation')} of the model’s own VaR and ES. FZ0 (Patton, Ziegel and Chen) scores VaR and ES together: smaller is better.`,
    ],
  };
  return [table];
}

export function riskBacktestSection(backtest: Backtest, model: BacktestModel): Section {
  const tables = backtest.settings.levels.flatMap((_, levelIndex) => [
    coverageTable(backtest, levelIndex),
    ...shortfallTables(backtest, levelIndex),
  ]);
  return {
    id: 'backtest-risk',
    title: `Value at risk${model.expectedShortfall ? ' and expected shortfall' : ''} out of sample`,
    blocks: [summary(backtest, model), breachFigure(backtest, model), ...tables],
  };
}
