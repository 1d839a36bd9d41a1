import type { ReactNode } from 'react';
import type { SeriesSummary } from '../../../engine/portfolio/api.ts';
import { fixed, formatCell, formatNumber, INTEGER, percent } from '../../../present/format.ts';
import { GRADES, GRADES_NOTE, halfLifeOf } from '../../../present/grades.ts';
import type { NumberFormat } from '../../../present/report.ts';
import { compareText, spanOf } from '../../kit/data/series.ts';
import {
  lossOf,
  lossText,
  VolatilityChange,
  volatilityChange,
  volatilityText,
} from '../../kit/exhibits/risk-figures.tsx';
import { Alerts, urgencyOf } from './attention.tsx';
import { Fits, Lead, ModelLink, Name, Risk, Verdict } from './cells.tsx';
import { Sparkline } from './Sparkline.tsx';

type Value = string | number | null | undefined;

export interface PortfolioColumn {
  id: string;
  title: string;
  /** What the column means, shown on hovering over its title. */
  meaning?: string;
  /** In pixels. A column that `stretches` also shares what is left over. */
  width: number;
  stretches?: boolean;
  /** It is shown only when chosen, from this group of the menu. */
  extra?: 'series' | 'best';
  /** Present on columns of numbers. */
  format?: NumberFormat;
  /** What it sorts by. */
  value?(series: SeriesSummary): Value;
  show?(series: SeriesSummary): ReactNode;
}

const lossColumn = (id: 'valueAtRisk' | 'expectedShortfall', title: string, meaning: string): PortfolioColumn => ({
  id,
  title,
  meaning,
  width: 68,
  format: fixed(2),
  value: ({ status }) => lossOf(status, id),
  show: (series) => <Risk series={series} text={lossText(series.status, id)} />,
});

export const COLUMNS: PortfolioColumn[] = [
  {
    id: 'name',
    title: 'Series',
    width: 90,
    stretches: true,
    value: ({ name }) => name,
    show: (series) => <Name series={series} />,
  },
  {
    id: 'history',
    title: 'History',
    width: 90,
    extra: 'series',
    show: ({ sparkline }) => <Sparkline values={sparkline} />,
  },
  {
    id: 'span',
    title: 'First',
    width: 98,
    extra: 'series',
    value: ({ first }) => first,
    show: ({ first }) => <span className="date">{first ?? 'undated'}</span>,
  },
  {
    id: 'last',
    title: 'Last',
    meaning: 'The date of its last value',
    width: 98,
    value: ({ last }) => last,
    show: (series) => (
      <span className="date" title={spanOf(series)}>
        {series.last ?? 'undated'}
      </span>
    ),
  },
  {
    id: 'n',
    title: 'n',
    meaning: 'Returns',
    width: 66,
    extra: 'series',
    format: INTEGER,
    value: ({ n }) => n,
    show: ({ n }) => n.toLocaleString('en-GB'),
  },
  {
    id: 'model',
    title: 'Model in use',
    meaning: 'The one that you adopted (pinned), or else the best by BIC of the main study',
    width: 160,
    value: ({ inUse }) => inUse?.label,
    show: (series) => <ModelLink series={series} model={series.inUse} />,
  },
  {
    id: 'estimated',
    title: 'Estimated',
    meaning: 'The last date of the sample behind its estimates',
    width: 98,
    extra: 'series',
    value: ({ inUse }) => inUse?.estimatedOn,
    show: ({ inUse }) => <span className="date">{inUse?.estimatedOn}</span>,
  },
  {
    id: 'grade',
    title: 'Grade',
    meaning: GRADES_NOTE,
    width: 130,
    stretches: true,
    value: ({ assessment }) => assessment && GRADES[assessment.grade].order,
    show: (series) => <Verdict series={series} />,
  },
  {
    id: 'volatility',
    title: 'Volatility',
    meaning: 'Of the next return, in percent a year',
    width: 80,
    format: fixed(1),
    value: ({ status }) => status.volatility,
    show: (series) => <Risk series={series} text={volatilityText(series.status.volatility, series.status)} />,
  },
  {
    id: 'change',
    title: 'Change',
    meaning: 'In volatility, over the last update',
    width: 68,
    format: percent(0),
    value: ({ status }) => volatilityChange(status),
    show: ({ status }) => <VolatilityChange status={status} />,
  },
  {
    id: 'trend',
    title: 'Trend',
    meaning: 'Volatility over the last 60 periods',
    width: 88,
    show: ({ status }) => <Sparkline fromZero values={status.recentVolatility} />,
  },
  lossColumn('valueAtRisk', 'VaR 1%', 'The share of a long position that the next return loses once in 100 times'),
  lossColumn('expectedShortfall', 'ES 1%', 'Expected shortfall: the mean loss beyond the VaR'),
  {
    id: 'best',
    title: 'Best model',
    meaning: 'By BIC, in the latest study',
    width: 170,
    extra: 'best',
    value: ({ best }) => best?.label,
    show: (series) => <ModelLink series={series} model={series.best} />,
  },
  {
    id: 'lead',
    title: 'Lead',
    meaning: 'BIC points by which the latest study’s best is ahead. Models within 2 points are tied',
    width: 58,
    extra: 'best',
    format: fixed(1),
    value: ({ best }) => best?.lead,
    show: (series) => <Lead series={series} />,
  },
  {
    id: 'half-life',
    title: 'Half-life',
    meaning: 'Periods until a shock to volatility halves, in the latest study’s best. A dash means that it never does',
    width: 76,
    extra: 'best',
    format: fixed(1),
    value: ({ best }) => best?.halfLife,
    show: ({ best }) => best && formatCell(halfLifeOf(best)).text,
  },
  {
    id: 'asymmetry',
    title: 'Asymmetry',
    meaning: 'Variance after a fall of two standard deviations over that after a rise, in the latest study’s best',
    width: 90,
    extra: 'best',
    format: fixed(2),
    value: ({ best }) => best?.asymmetry,
  },
  {
    id: 'fits',
    title: 'Fits',
    meaning: 'Stored fits. Stale ones were made before the series changed',
    width: 80,
    extra: 'series',
    format: INTEGER,
    // Stale fits outweigh failed ones, and those the rest.
    value: ({ fits, staleFits, failedFits }) => 1e8 * staleFits + 1e4 * failedFits + fits,
    show: (series) => <Fits series={series} />,
  },
  {
    id: 'alerts',
    title: 'Alerts',
    meaning: 'What needs attention, the gravest first',
    width: 190,
    stretches: true,
    value: urgencyOf,
    show: (series) => <Alerts series={series} />,
  },
];

export function cellOf({ show, value, format }: PortfolioColumn, series: SeriesSummary): ReactNode {
  if (show) return show(series);
  const shown = value?.(series);
  return shown === undefined || typeof shown === 'string' ? shown : formatNumber(shown, format);
}

export interface Sorting {
  column: string;
  descending: boolean;
}

/** Series without a value come last in either direction, and equals are in the order of their names. */
export function sorted(series: SeriesSummary[], { column, descending }: Sorting): SeriesSummary[] {
  const value = COLUMNS.find(({ id }) => id === column)?.value;
  const order = (a: string | number | null, b: string | number | null): number => {
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    const ascending = typeof a === 'number' && typeof b === 'number' ? a - b : compareText(String(a), String(b));
    return descending ? -ascending : ascending;
  };
  return series
    .map((each) => ({ each, key: value?.(each) ?? null }))
    .sort((a, b) => order(a.key, b.key) || compareText(a.each.name, b.each.name))
    .map(({ each }) => each);
}
