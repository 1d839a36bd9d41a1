import type { SeriesSummary } from '../../../engine/portfolio/api.ts';
import { fixed, INTEGER } from '../../../present/format.ts';
import { GRADES_NOTE, halfLifeOf, reasonsInBrief } from '../../../present/grades.ts';
import type { Cell, NumberFormat, Table } from '../../../present/report.ts';
import { lossOf } from '../../kit/exhibits/risk-figures.tsx';
import { alertMessages } from './attention.tsx';

const FIELDS: [title: string, cellOf: (series: SeriesSummary) => Cell | undefined, format?: NumberFormat][] = [
  ['Series', ({ name }) => name],
  ['Tags', ({ tags }) => tags.join(', ')],
  ['First', ({ first }) => first],
  ['Last', ({ last }) => last],
  ['n', ({ n }) => n, INTEGER],
  ['Model in use', ({ inUse }) => inUse?.label],
  ['Adopted', ({ inUse }) => inUse?.adoptedOn],
  ['Estimated', ({ inUse }) => inUse?.estimatedOn],
  ['Grade', ({ assessment }) => assessment?.grade],
  ['Reasons', ({ assessment }) => assessment && reasonsInBrief(assessment).join('; ')],
  ['Unit', ({ status: { unit } }) => unit && (unit === 'points' ? unit : '%')],
  ['Volatility', ({ status }) => status.volatility, fixed(1)],
  ['Previous volatility', ({ status }) => status.previousVolatility, fixed(1)],
  ['VaR 1%', ({ status }) => lossOf(status, 'valueAtRisk'), fixed(2)],
  ['ES 1%', ({ status }) => lossOf(status, 'expectedShortfall'), fixed(2)],
  ['Alerts', (series) => alertMessages(series).join(' ')],
  ['Latest study', ({ best }) => best?.study],
  ['Best model', ({ best }) => best?.label],
  ['Lead', ({ best }) => best?.lead, fixed(1)],
  ['Half-life', ({ best }) => best && halfLifeOf(best), fixed(1)],
  ['Asymmetry', ({ best }) => best?.asymmetry, fixed(2)],
];

/** The listed series as report data, to copy or export, with the columns that are not on screen too. */
export function portfolioTable(series: SeriesSummary[]): Table {
  return {
    kind: 'table',
    id: 'portfolio',
    title: 'Portfolio',
    columns: FIELDS.map(([title, , format]) => ({ title, format })),
    rows: series.map((each) => ({ cells: FIELDS.map(([, cellOf]) => cellOf(each) ?? null) })),
    notes: [
      'Volatility, VaR and ES are those of the model in use, for the next return. Volatility is annualised. VaR and ES are losses of a long position.',
      GRADES_NOTE,
      'The lead (in BIC points), half-life and asymmetry are those of the latest study’s best model.',
    ],
  };
}
