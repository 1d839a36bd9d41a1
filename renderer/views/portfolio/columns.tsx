import { createContext, type ReactNode, useContext } from 'react';
import type { Assessment } from '../../../engine/assessment/types.ts';
import type { BestModel, SeriesSummary } from '../../../engine/portfolio/api.ts';
import { fixed, formatCell, formatNumber, INTEGER, MISSING } from '../../../present/format.ts';
import { GRADES, GRADES_NOTE, halfLifeOf, reasonsInBrief, TIES_NOTE, volatilityCell } from '../../../present/grades.ts';
import type { NumberFormat, Table } from '../../../present/report.ts';
import { compareText, spanOf } from '../../kit/data/series.ts';
import { Badge, GradeBadge, ModelName, seriesHref } from '../../kit/index.ts';
import { Sparkline } from './Sparkline.tsx';

type Value = string | number | null | undefined;

export interface PortfolioColumn {
  id: string;
  title: string;
  /** What the column means, shown on hovering over its title. */
  meaning?: string;
  /** Present on columns of numbers. */
  format?: NumberFormat;
  /** What it sorts by. */
  value?(series: SeriesSummary): Value;
  show?(series: SeriesSummary): ReactNode;
}

export function openingHref({ id, fits }: SeriesSummary): string {
  return seriesHref(id, fits > 0 ? 'ranking' : 'overview');
}

function Name({ series }: { series: SeriesSummary }): ReactNode {
  return (
    <div className="name-and-tags" title={[series.name, ...series.tags].join(' · ')}>
      <a className="truncate" href={openingHref(series)}>
        {series.name}
      </a>
      {series.tags.length > 0 && <Badge>{series.tags[0]}</Badge>}
      {series.tags.length > 1 && <span className="muted">+{series.tags.length - 1}</span>}
    </div>
  );
}

/** The study that most rows' best models come from. A row from another is marked. */
export const UsualStudy = createContext('');

function Winner({ series: { id, best, fits } }: { series: SeriesSummary }): ReactNode {
  const usualStudy = useContext(UsualStudy);
  if (!best) return <span className="muted">{fits > 0 ? 'No usable fit' : 'Not fitted'}</span>;
  return (
    <a
      href={seriesHref(id, 'model', { study: best.study, fit: best.fitKey })}
      title={`${best.label}, in ${best.study}`}
    >
      <ModelName label={best.label} />
      {best.study !== usualStudy && <span className="muted">†</span>}
    </a>
  );
}

function Volatility({ best, assessment }: { best: BestModel; assessment: Assessment | null }): ReactNode {
  const { volatilityNow, inPoints } = best;
  const volatilityDoubt = assessment?.grade === 'unreliable' ? assessment.summary : best.volatilityDoubt;
  if (volatilityNow === null) return <span title="The study’s sample ends before the series does">{MISSING}</span>;
  const text = inPoints ? formatCell(volatilityCell(best)).text : `${formatNumber(volatilityNow, fixed(1))}%`;
  if (!volatilityDoubt) return text;
  return (
    <span className="tone-warn" title={volatilityDoubt}>
      {text}?
    </span>
  );
}

function yearsOf({ first, last }: SeriesSummary): string {
  return first && last ? [...new Set([first.slice(0, 4), last.slice(0, 4)])].join('–') : 'undated';
}

function Lead({ best, assessment }: SeriesSummary): ReactNode {
  const tied = assessment?.tied ?? [];
  if (tied.length < 2) return best && formatNumber(best.lead, fixed(1));
  return (
    <span className="muted" title={`Within 2 points: ${tied.join('; ')}`}>
      {tied.length} tied
    </span>
  );
}

function Verdict({ assessment }: { assessment: Assessment }): ReactNode {
  return (
    <span className="verdict" title={assessment.reasons.map(({ message }) => message).join('\n') || undefined}>
      <GradeBadge grade={assessment.grade} />
      <span className="truncate muted">{reasonsInBrief(assessment).join('; ')}</span>
    </span>
  );
}

function Fits({ series: { fits, staleFits, failedFits, pendingFits = 0 } }: { series: SeriesSummary }): ReactNode {
  if (staleFits > 0) {
    return (
      <Badge tone="warn" title="The series or the estimator has changed since these fits">
        {staleFits} stale
      </Badge>
    );
  }
  if (pendingFits > 0) {
    return <Badge title="The study is unfinished, so the best model may yet change">{pendingFits} to go</Badge>;
  }
  if (failedFits > 0) {
    return (
      <Badge tone="bad" title={`Of ${fits} fits`}>
        {failedFits} failed
      </Badge>
    );
  }
  return fits > 0 && <span className="muted">{fits}</span>;
}

export const COLUMNS: PortfolioColumn[] = [
  { id: 'name', title: 'Series', value: ({ name }) => name, show: (series) => <Name series={series} /> },
  { id: 'history', title: 'History', show: ({ sparkline }) => <Sparkline values={sparkline} /> },
  {
    id: 'span',
    title: 'Span',
    value: ({ first, last }) => last && `${last} ${first}`,
    show: (series) => (
      <span className="muted" title={spanOf(series)}>
        <span className="when-wide">{spanOf(series)}</span>
        <span className="when-narrow">{yearsOf(series)}</span>
      </span>
    ),
  },
  {
    id: 'n',
    title: 'n',
    meaning: 'Returns',
    format: INTEGER,
    value: ({ n }) => n,
    show: ({ n }) => n.toLocaleString('en-GB'),
  },
  {
    id: 'best',
    title: 'Best model',
    meaning: 'By BIC, in the latest study',
    value: ({ best }) => best?.label,
    show: (series) => <Winner series={series} />,
  },
  {
    id: 'lead',
    title: 'Lead',
    meaning: 'BIC points ahead of the runner-up. Models within 2 points are tied',
    format: fixed(1),
    value: ({ best }) => best?.lead,
    show: (series) => <Lead {...series} />,
  },
  {
    id: 'volatility',
    title: 'Vol. now',
    meaning: 'Volatility of the next return, in percent a year',
    format: fixed(1),
    value: ({ best }) => best?.volatilityNow,
    show: ({ best, assessment }) => best && <Volatility best={best} assessment={assessment} />,
  },
  {
    id: 'half-life',
    title: 'Half-life',
    meaning: 'Periods until a shock to volatility halves. A dash means that it never does',
    format: fixed(1),
    value: ({ best }) => best?.halfLife,
    show: ({ best }) => best && formatCell(halfLifeOf(best)).text,
  },
  {
    id: 'asymmetry',
    title: 'Asymmetry',
    meaning:
      'The leverage effect: the conditional variance after a fall of two standard deviations, over that after a rise. Above 1, bad news matters more',
    format: fixed(2),
    value: ({ best }) => best?.asymmetry,
  },
  {
    id: 'grade',
    title: 'Grade',
    meaning: GRADES_NOTE,
    value: ({ assessment }) => assessment && GRADES[assessment.grade].order,
    show: ({ assessment }) => assessment && <Verdict assessment={assessment} />,
  },
  {
    id: 'fits',
    title: 'Fits',
    meaning: 'Stored fits. Stale ones were made before the series changed',
    format: INTEGER,
    // Stale fits outweigh failed ones, and those the rest, so that one sort brings up what needs attention.
    value: ({ fits, staleFits, failedFits }) => 1e8 * staleFits + 1e4 * failedFits + fits,
    show: (series) => <Fits series={series} />,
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

/** Series without a value come last in either direction. */
export function sorted(series: SeriesSummary[], { column, descending }: Sorting): SeriesSummary[] {
  const value = COLUMNS.find(({ id }) => id === column)?.value;
  return series.toSorted((first, second) => {
    const [a = null, b = null] = [value?.(first), value?.(second)];
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    const order = typeof a === 'number' && typeof b === 'number' ? a - b : compareText(String(a), String(b));
    return descending ? -order : order;
  });
}

/** The rows on screen as report data, to copy or export. */
export function portfolioTable(series: SeriesSummary[]): Table {
  return {
    kind: 'table',
    id: 'portfolio',
    title: 'Portfolio',
    columns: [
      ...['Series', 'Tags', 'First', 'Last'].map((title) => ({ title })),
      { title: 'n', format: INTEGER },
      { title: 'Study' },
      { title: 'Best model' },
      { title: 'Lead', format: fixed(1) },
      { title: 'Volatility now', format: fixed(1) },
      { title: 'Half-life', format: fixed(1) },
      { title: 'Asymmetry', format: fixed(2) },
      { title: 'Failed diagnostics' },
      { title: 'Stale fits', format: INTEGER },
      { title: 'Grade' },
      { title: 'Reasons' },
      { title: 'Tied models' },
    ],
    rows: series.map(({ name, tags, first, last, n, best, assessment, staleFits }) => ({
      cells: [
        ...[name, tags.join(', '), first, last, n, best?.study, best?.label],
        ...[best?.lead, best && volatilityCell(best), best && halfLifeOf(best), best?.asymmetry],
        ...[best?.failedTests.join('; '), staleFits, assessment?.grade],
        ...[assessment && reasonsInBrief(assessment).join('; '), assessment?.tied.slice(1).join('; ')],
      ].map((cell) => cell ?? null),
    })),
    notes: [
      'The best model and its lead are by BIC. Volatility is in percent a year.',
      `${GRADES_NOTE} ${TIES_NOTE}`,
      'Asymmetry measures the leverage effect: the conditional variance after a fall of two standard deviations over that after a rise.',
      ...series.flatMap(({ name, best }) => (best?.volatilityDoubt ? `${name}: ${best.volatilityDoubt}` : [])),
    ],
  };
}
