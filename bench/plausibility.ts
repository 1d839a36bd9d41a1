import { InputError } from '../core/errors.ts';
import { forecastFit } from '../core/forecast/index.ts';
import { variance } from '../core/numeric/statistics.ts';
import { assess } from '../engine/assessment/assess.ts';
import { createEngine } from '../engine/engine.ts';
import { leaderOf } from '../engine/model/scores.ts';
import { BUILT_IN_STUDIES } from '../engine/study/built-in.ts';
import type { Analysis } from '../engine/study/types.ts';
import type { SeriesData } from '../importer/types.ts';
import { fixed, INTEGER } from '../present/format.ts';
import type { Cell } from '../present/report.ts';
import { realSeries } from './real-series.ts';
import { printTable } from './timing.ts';

const WINDOWS = [120, 500, 1000];
/** For each series and length, spread evenly and ending with the latest. */
const PLACES = Number(process.env.VOLBENCH_SAMPLES ?? 2);
const FORECAST = { horizon: 252, paths: 2000, seed: 1, bands: 'fitted' as const, levels: [0.01] };
/** A volatility this many times beyond both the window's and its last month's is absurd. */
const ABSURD = 3;

function windowsOf(data: SeriesData, name: string, returns: number): SeriesData[] {
  const rows = returns + Number(data.kind === 'price');
  const spare = data.values.length - rows;
  const starts = new Set(Array.from({ length: PLACES }, (_, place) => Math.round((spare * (place + 1)) / PLACES)));
  return (spare < 0 ? [] : [...starts]).map((start) => {
    const cut = (column: Float64Array): Float64Array => column.slice(start, start + rows);
    const { dates, values, dividends, splits, bars: _, ...rest } = data;
    const events = { ...(dividends && { dividends: cut(dividends) }), ...(splits && { splits: cut(splits) }) };
    return {
      ...rest,
      ...events,
      name: `${name} from row ${start + 1}`,
      dates: dates && cut(dates),
      values: cut(values),
      regressors: [],
    };
  });
}

/** The factor by which the headline forecast, or tomorrow's VaR, strays furthest from what the returns show. */
function strayOf({ fits, sample }: Analysis): number {
  const fit = leaderOf(fits, 'bic')?.fit;
  if (!fit) return Infinity;
  const last = sample.returns.slice(-21);
  const seen = [variance(sample.returns), last.reduce((sum, value) => sum + value * value, 0) / last.length];
  try {
    const forecast = forecastFit(sample, fit, FORECAST);
    const [{ valueAtRisk }] = forecast.risk;
    const shown = [
      ...(forecast.headline === 'mean' ? forecast.variance : forecast.medianVariance),
      (valueAtRisk / 2.5) ** 2,
    ];
    return Math.sqrt(Math.max(1, Math.max(...shown) / Math.max(...seen), Math.min(...seen) / Math.min(...shown)));
  } catch (error) {
    if (error instanceof InputError) return Infinity;
    throw error;
  }
}

/** The standard study and a year's forecast on windows of every real series. No window graded good may be absurd. */
export async function run(): Promise<void> {
  const engine = createEngine({});
  const all = await realSeries();
  const rows: Cell[][] = [];
  for (const returns of WINDOWS) {
    const sources = all.flatMap(({ name, data }) => windowsOf(data, name, returns)).map((data) => ({ data }));
    const { analyses } = await engine.call('study.analyse', { sources, study: BUILT_IN_STUDIES[0] });
    const results = analyses.map((analysis) => ({
      name: analysis.series.name,
      ...assess(analysis),
      stray: strayOf(analysis),
    }));
    for (const [grade, group] of Map.groupBy(results, (result) => result.grade)) {
      const [worst] = group.sort((a, b) => b.stray - a.stray);
      const absurd = group.filter(({ stray }) => stray > ABSURD);
      rows.push([returns, grade, group.length, absurd.length, worst.stray, worst.name]);
      for (const { name, model, stray, summary } of grade === 'unreliable' ? [] : absurd) {
        console.log(`${name}, ${returns} returns: ${model} strays ${stray.toFixed(1)} times. ${summary}`);
      }
      if (grade === 'good' && absurd.length > 0) process.exitCode = 1;
    }
  }
  const counts = ['Windows', 'Absurd'].map((title) => ({ title, format: INTEGER }));
  printTable(
    `Forecasts of ${FORECAST.horizon} steps on ${all.length} real series`,
    [
      { title: 'Returns', format: INTEGER },
      { title: 'Grade' },
      ...counts,
      { title: 'Worst factor', format: fixed(1) },
      { title: 'On' },
    ],
    rows.sort(),
  );
  await engine.close();
}
