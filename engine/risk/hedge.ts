import { hedgeRatios } from '../../core/correlation/portfolio.ts';
import { fixed, percent } from '../../present/format.ts';
import { pickByName } from '../../present/names.ts';
import type { Table } from '../../present/report.ts';
import { annualText } from '../../present/units.ts';
import type { RiskAnalysis } from './analysis.ts';
import type { Answer } from './api.ts';
import { volatilityOf } from './result.ts';
import { prose, weightColumn, weightText } from './tables/words.ts';

/** Minimum-variance hedges of each holding, and of them all, with one of the series. */
export function hedgeAnswer(analysis: RiskAnalysis, name: string): Answer {
  const { members, risk } = analysis;
  const [instrument] = pickByName(members, [name], 'the holdings');
  const j = members.indexOf(instrument);
  const hedge = hedgeRatios(risk, j);
  const portfolioHedge = members.reduce((sum, { weight }, i) => sum + weight * hedge[i], 0);
  const left = Math.max(0, risk.nextVariance - (portfolioHedge * risk.nextSd[j]) ** 2);
  const [before, after] = [risk.nextVariance, left].map((variance) =>
    annualText(volatilityOf(analysis, variance), analysis),
  );
  const size = weightText(analysis, Math.abs(portfolioHedge));
  const trade = `${portfolioHedge < 0 ? 'Buying' : 'Selling'} ${instrument.name} ${analysis.unit === 'points' ? `by ${size} units` : analysis.base > 1 ? `for ${size}` : `for ${size} of the capital`}`;
  const table: Table = {
    kind: 'table',
    id: 'hedge-ratios',
    title: `Hedge ratios against ${instrument.name}`,
    columns: [
      { title: 'Holding' },
      weightColumn(analysis),
      { title: 'Correlation', format: fixed(2) },
      { title: 'Hedge ratio', format: fixed(3) },
      weightColumn(analysis, 'To sell'),
      { title: 'Variance removed', format: percent(0) },
    ],
    rows: members.map(({ name: held, weight }, i) => {
      const rho = risk.nextCorrelation[i][j];
      return { cells: [held, weight, rho, hedge[i], weight * hedge[i], rho * rho] };
    }),
    notes: [
      `A ratio is how much of ${instrument.name} to sell for each unit of ${analysis.unit === 'points' ? 'the' : 'money in the'} holding, for the least variance in the coming period. It is also the holding’s beta to ${instrument.name}.`,
    ],
  };
  const summary = prose('hedge-summary', `${trade} would take the volatility from ${before} to ${after} a year.`);
  return {
    fields: { hedge, portfolioHedge },
    section: { id: 'risk-hedge', title: 'Hedges', blocks: [summary, table] },
  };
}
