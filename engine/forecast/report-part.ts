import { forecastObstacle } from '../../core/regressors/future.ts';
import { fixed } from '../../present/format.ts';
import { usualHorizon } from '../../present/horizon.ts';
import type { Row } from '../../present/report.ts';
import { levelName } from '../../present/terms.ts';
import { annualised, periodCount, shownUnit } from '../../present/units.ts';
import { estimatedFit } from '../model/estimated.ts';
import { titleFor } from '../model/fit-names.ts';
import type { Part } from '../report/parts.ts';
import type { Analysis } from '../study/types.ts';
import { winners } from '../study/winners.ts';
import type { FitForecast } from './api.ts';
import { leadingPaths } from './tables/subject.ts';

/** A table of many securities shows no bands, and its means need far fewer paths. */
const BRIEF = { paths: 2000, levels: [0.01] };

const horizonFor = ({ sample }: Analysis): number => usualHorizon(sample.periodsPerYear);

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
    const obstacle = forecastObstacle(best.fit);
    if (obstacle) return [{ kind: 'prose', id: 'no-forecast', text: obstacle, tone: 'warn' }];
    const request = { source: { analysis }, fitKey: best.fit.key, horizon: horizonFor(analysis) };
    return (await context.call('fit.forecast', request)).sections.flatMap(({ blocks }) => blocks);
  },

  async brief(scope) {
    const rows: Row[] = [];
    for (const { analysis, key, label } of winners(scope)) {
      if (forecastObstacle(estimatedFit(analysis, key))) {
        rows.push({ cells: [analysis.series.name, label, null, null, null, null, 'cannot forecast', null, null] });
        continue;
      }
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
      'The average is a median where the expected variance does not exist, or leaves its own 90% band. VaR and ES are losses of a long position, from the fitted distribution. Dummies follow the calendar, a range or realised measure follows the variance, and any other regressor stays at its mean.',
    ];
    const title = titleFor(scope.bests, 'Forecasts');
    return rows.length > 0 ? [{ kind: 'table', id: 'forecasts', title, columns, rows, notes }] : [];
  },
};
