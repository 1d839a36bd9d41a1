import { tailTests } from '../../core/backtest/tail-tests.ts';
import { LEAST_SHARED_ROWS } from '../../core/correlation/align.ts';
import { DEFAULT_LAGS } from '../../core/diagnostics/settings.ts';
import { InputError } from '../../core/errors.ts';
import { chooseArOrder, meanOfOrder } from '../../core/selection/ar-order.ts';
import { conditionOf, parseSpec, specLabel } from '../../core/spec/spec.ts';
import type { Spec } from '../../core/types.ts';
import { formatCount } from '../../present/format.ts';
import type { Context } from '../runtime/context.ts';
import { limitWork } from '../runtime/work-limit.ts';
import { candidatesOf, isAuto } from '../study/candidates.ts';
import { type Book, bookOf } from './analysis.ts';
import type { RiskBacktest, RiskBacktestSettings, RiskSettings } from './api.ts';
import type { Member } from './members.ts';
import { someOf } from './notes.ts';

const USUAL_WINDOW = 1000;
const USUAL_REFIT = 250;
const FEW_FORECASTS = 250;
/** Forecasts times the square of the series. Above it, only the latest returns are forecast. */
const MOST_WORK = 250_000_000;

export function backtestSettings({ alignment }: Book, given: Partial<RiskBacktestSettings> = {}): RiskBacktestSettings {
  const usual = Math.max(LEAST_SHARED_ROWS, Math.min(USUAL_WINDOW, Math.floor(alignment.rows[0].length / 2)));
  return { window: given.window ?? usual, refit: given.refit ?? USUAL_REFIT };
}

/** Today's best model was chosen on returns that the backtest must not know, so its whole study stands again. */
function candidatesFor({ chosenBy, fit, sample }: Member, known: number): Spec[] {
  if (!chosenBy) return [parseSpec(fit)];
  const hasAuto = chosenBy.grids.some(({ means }) => means.some(isAuto));
  const order = hasAuto ? chooseArOrder(sample.returns.subarray(0, known), chosenBy.lags ?? DEFAULT_LAGS) : 0;
  return candidatesOf(chosenBy, meanOfOrder(order));
}

export async function runBacktest(
  today: Book,
  { levels, correlation, seed }: RiskSettings,
  asked: Partial<RiskBacktestSettings>,
  context: Context,
): Promise<RiskBacktest> {
  const { members } = today;
  const { window, refit } = backtestSettings(today, asked);
  const refuseWindow = ({ alignment: { rows } }: Book): void => {
    if (window < rows[0].length) return;
    throw new InputError(
      `A window of ${window} leaves nothing to forecast: the series share ${formatCount(rows[0].length, 'return')}.`,
    );
  };
  refuseWindow(today);
  const candidates = members.map((member, i) => candidatesFor(member, today.alignment.rows[i][window - 1] + 1));
  const book = bookOf(
    members,
    members.map(({ sample, fit }, i) => Math.max(fit.condition, conditionOf(candidates[i], sample))),
  );
  refuseWindow(book);
  const n = book.alignment.rows[0].length;
  const count = Math.min(n - window, Math.max(FEW_FORECASTS, Math.floor(MOST_WORK / members.length ** 2)));
  limitWork('fitted', { refits: Math.ceil(count / refit), series: members.length, returns: window });
  limitWork('drawn', { 'returns in the window': window, forecasts: count, series: members.length });

  const assets = members.map(({ name, sample, weight, scale }, i) => ({
    ...{ name, sample, weight, scale },
    candidates: candidates[i],
    rows: book.alignment.rows[i].slice(n - count - window),
  }));
  const { returns, variances, valueAtRisk, expectedShortfall, specs, ...counts } = await context.pool.run(
    'rollPortfolio',
    { assets, settings: { window, refit, levels, correlation } },
    { onPartial: (done) => context.progress({ done, total: count }) },
  );

  const adopted = members.filter(({ chosenBy }) => !chosenBy).map(({ name }) => name);
  const notes = [
    `The weights are today’s throughout. Every ${formatCount(refit, 'period')}, all the models were estimated again on the last ${formatCount(window, 'shared return')}.`,
    candidates.some(({ length }) => length > 1) &&
      'Each series’ model was chosen on the first window, so it may differ from today’s.',
    adopted.length > 0 &&
      `The adopted models of ${someOf(adopted)} were kept, though they were adopted with hindsight.`,
    count < n - window && `With ${members.length} series, only the last ${formatCount(count, 'return')} are forecast.`,
    count < FEW_FORECASTS && `With only ${formatCount(count, 'forecast')}, the tests can tell little.`,
    counts.failedRefits > 0 &&
      `${formatCount(counts.failedRefits, 'refit')} of single series failed, and left the estimate before in use.`,
  ];
  return {
    window,
    refit,
    levels,
    dates: book.dates && Array.from(book.dates.subarray(n - count)),
    start: n - count,
    returns: Array.from(returns),
    variances: Array.from(variances),
    valueAtRisk: valueAtRisk.map((column) => Array.from(column)),
    expectedShortfall: expectedShortfall.map((column) => Array.from(column)),
    coverage: levels.map((level, i) =>
      tailTests({ gains: returns, valueAtRisk: valueAtRisk[i], expectedShortfall: expectedShortfall[i], level }, seed),
    ),
    models: specs.map(specLabel),
    ...counts,
    notes: notes.filter((note) => note !== false),
  };
}
