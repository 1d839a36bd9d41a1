import { gradeCell } from './assessment.ts';
import { fixed, formatCount, formatNumber, INTEGER, significant } from './format.ts';
import type { Block, Cell, Table } from './report.ts';
import type { SampleUnit } from './units.ts';

/** The gravest first. */
export const ALERT_CODES = [
  'breach',
  'too-many-breaches',
  'volatility-jump',
  'suspect-data',
  'not-updated',
  'refit-due',
  'winner-changed',
  'grade-changed',
] as const;

export interface Alert {
  code: (typeof ALERT_CODES)[number];
  message: string;
}

export const byGravity = (a: Alert, b: Alert): number => ALERT_CODES.indexOf(a.code) - ALERT_CODES.indexOf(b.code);

/** What is shown of the engine's model in use, risk and status. */
interface ModelInUse {
  label: string;
  adopted: boolean;
  resample?: string;
  rival?: { lead: number };
}

type Losses = Record<'valueAtRisk' | 'expectedShortfall', number | null>;

interface Risk extends Losses {
  volatility: number | null;
  previousVolatility: number | null;
  positionLoss: Losses | null;
  unit: SampleUnit | null;
}

interface StatusRow extends Risk {
  name: string;
  last: string | null;
  newRows: number;
  inUse: ModelInUse | null;
  assessment: Parameters<typeof gradeCell>[0] | null;
  alerts: Alert[];
}

export const RISK_NOTE =
  'Volatility is annualised, for the coming period. VaR and ES are its losses at 1%, in percent of a long position.';

export const BEFORE_NOTE = '"Before" is the volatility before the last update.';

export function inUseCell({ label, resample, adopted, rival }: ModelInUse): Cell {
  const remarks = [resample, adopted && 'adopted', rival && `${formatNumber(rival.lead, fixed(0))} behind`].filter(
    Boolean,
  );
  const text = remarks.length > 0 ? `${label} (${remarks.join(', ')})` : label;
  return rival ? { text, tone: 'warn' } : text;
}

/** Volatility now and before the last update, VaR and ES. In columns of percentages, points name their own unit. */
export function riskCells(status: Risk): Cell[] {
  const { valueAtRisk, expectedShortfall } = status.positionLoss ?? status;
  return [status.volatility, status.previousVolatility, valueAtRisk, expectedShortfall].map((value) =>
    value !== null && status.unit === 'points' ? `${formatNumber(value, significant(3))} points` : value,
  );
}

export const RISK_COLUMNS = [
  { title: 'Vol., %', format: fixed(1) },
  { title: 'Before', format: fixed(1) },
  { title: 'VaR, %', format: fixed(2) },
  { title: 'ES, %', format: fixed(2) },
];

export function statusTable(series: StatusRow[]): Table {
  return {
    kind: 'table',
    id: 'status',
    title: 'Risk for the coming period',
    columns: [
      { title: 'Series' },
      { title: 'Last' },
      { title: 'New', format: INTEGER },
      { title: 'Model in use' },
      { title: 'Grade' },
      ...RISK_COLUMNS,
    ],
    rows: series.map((row) => ({
      cells: [
        row.name,
        row.last,
        row.newRows,
        row.inUse && inUseCell(row.inUse),
        row.assessment && gradeCell(row.assessment),
        ...riskCells(row),
      ],
    })),
    notes: [RISK_NOTE],
  };
}

/** The gravest first. Series with the very same alert share a row. */
export function alertBlocks(series: StatusRow[]): Block[] {
  const alerts = series.flatMap(({ name, alerts }) => alerts.map((alert) => ({ name, ...alert }))).sort(byGravity);
  if (alerts.length === 0) return [{ kind: 'prose', id: 'alerts', text: 'There are no alerts.', tone: 'good' }];
  const count = series.filter((row) => row.alerts.length > 0).length;
  const rows = [...Map.groupBy(alerts, ({ message }) => message)].map(([message, [first, ...others]]) => ({
    cells: [
      others.length > 5
        ? `${first.name} and ${others.length} others`
        : [first, ...others].map(({ name }) => name).join(', '),
      first.code,
      message,
    ],
  }));
  const title = `${count} of ${formatCount(series.length, 'series', 'series')} ${count === 1 ? 'has' : 'have'} alerts`;
  return [
    {
      kind: 'table',
      id: 'alerts',
      title,
      columns: ['Series', 'Alert', 'What happened'].map((title) => ({ title })),
      rows,
    },
  ];
}
