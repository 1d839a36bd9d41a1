import { CONFIDENCE } from '../../core/backtest/confidence-set.ts';
import { fixed, INTEGER } from '../../present/format.ts';
import { usualHorizon } from '../../present/horizon.ts';
import type { Block, Row } from '../../present/report.ts';
import { annualised, shownUnit } from '../model/words.ts';
import type { Part, Scope } from '../report/parts.ts';
import type { Analysis } from '../types.ts';
import type { FitForecast } from './api.ts';
import { leadingPaths } from './tables/subject.ts';
import { levelName, periodCount } from './tables/words.ts';

/** A table of many securities shows no bands, and its means need far fewer paths. */
const BRIEF = { paths: 2000, levels: [0.01] };

const horizonFor = ({ sample }: Analysis): number => usualHorizon(sample.periodsPerYear);

/** Each security that has a best model, with that model. */
function winners({ analyses, bests }: Scope): { analysis: Analysis; key: string; label: string }[] {
  return analyses.flatMap((analysis) => {
    const fit = bests.find(({ sample }) => sample === analysis.sample)?.fit;
    return fit ? [{ analysis, key: fit.key, label: fit.label }] : [];
  });
}

function forecastCells({ sample }: Analysis, forecast: FitForecast): Row['cells'] {
  const { origin, annualisedVolatility, headline, method, risk } = forecast;
  const { valueAtRisk, expectedShortfall } = risk[0].positionLoss ?? risk[0];
  const { average } = leadingPaths(forecast);
  return [
    String(origin),
    annualisedVolatility[0],
    annualised(average[average.length - 1], sample),
    periodCount(average.length, sample),
    headline === 'median' ? headline : method,
    valueAtRisk,
    expectedShortfall,
  ];
}

export const forecastPart: Pick<Part, 'series' | 'brief'> = {
  async series({ analysis, best }, { context }) {
    if (!best) return [];
    const request = { source: { analysis }, fitKey: best.fit.key, horizon: horizonFor(analysis) };
    return (await context.call('fit.forecast', request)).sections.flatMap(({ blocks }) => blocks);
  },

  async brief(scope) {
    const rows: Row[] = [];
    for (const { analysis, key, label } of winners(scope)) {
      const request = { source: { analysis }, fitKey: key, horizon: horizonFor(analysis), ...BRIEF };
      const forecast = await scope.context.call('fit.forecast', request);
      rows.push({ cells: [analysis.series.name, label, ...forecastCells(analysis, forecast)] });
    }
    const unit = [...new Set(scope.analyses.map(({ sample }) => shownUnit(sample)))].join(' or ');
    const [volatility, risk] = [
      `Volatility (${unit} a year)`,
      `Next return at ${levelName(BRIEF.levels[0])} (${unit})`,
    ];
    const columns = [
      ...['Security', 'Model', 'After'].map((title) => ({ title })),
      ...['Next', 'Average'].map((title) => ({ title, group: volatility, format: fixed(1) })),
      ...['Over', 'Method'].map((title) => ({ title, group: volatility })),
      ...['VaR', 'ES'].map((title) => ({ title, group: risk, format: fixed(2) })),
    ];
    const notes = [
      'The average is a median where the expected variance does not exist, or leaves its own 90% band. VaR and ES are losses of a long position, from the fitted distribution. A regressor is assumed to stay at its sample mean.',
    ];
    const title = 'Forecasts: each security’s best model';
    return rows.length > 0 ? [{ kind: 'table', id: 'forecasts', title, columns, rows, notes }] : [];
  },
};

/** Nothing where no backtest is stored. */
export const backtestPart: Pick<Part, 'series' | 'brief'> = {
  async series({ analysis: { seriesId } }, { context }) {
    const stored = seriesId === null ? null : await context.call('backtest.view', { seriesId });
    if (!stored) return [];
    const text = 'This backtest is stale: the series has changed since it was run.';
    const warning: Block[] = stored.stale ? [{ kind: 'prose', id: 'backtest-stale', text, tone: 'warn' }] : [];
    return [...warning, ...stored.sections.flatMap(({ blocks }) => blocks)];
  },

  async brief(scope) {
    const rows: Row[] = [];
    for (const { analysis, label } of winners(scope)) {
      const { seriesId, series, study } = analysis;
      const ranks =
        seriesId === null ? {} : await scope.context.call('backtest.ranks', { seriesId, study: study.name });
      const places = Object.entries(ranks);
      if (places.length === 0) continue;
      const kept = places.filter(([, place]) => place.inConfidenceSet).length;
      const own = ranks[label]?.rank ?? { value: null, why: 'The model was not in the backtest.' };
      rows.push({ cells: [series.name, label, own, places[0][0], places.length, kept] });
    }
    const columns = [
      { title: 'Security' },
      { title: 'Best in sample' },
      { title: 'Its rank', format: INTEGER },
      { title: 'Best out of sample' },
      ...['Tested', `In the ${levelName(CONFIDENCE)} set`].map((title) => ({
        title,
        group: 'Models',
        format: INTEGER,
      })),
    ];
    const notes = ['Ranks are by QLIKE. A security whose backtest is missing or stale is left out.'];
    return rows.length > 0 ? [{ kind: 'table', id: 'backtests', title: 'Stored backtests', columns, rows, notes }] : [];
  },
};
