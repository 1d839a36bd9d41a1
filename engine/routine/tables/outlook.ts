import type { Forecast } from '../../../core/forecast/index.ts';
import { DAY } from '../../../core/preprocess/calendar.ts';
import { assessmentBlocks } from '../../../present/assessment.ts';
import { fixed, formatNumber } from '../../../present/format.ts';
import type { Block, Figure, Prose, Section, Table, Trace } from '../../../present/report.ts';
import { BEFORE_NOTE, RISK_COLUMNS, RISK_NOTE, riskCells } from '../../../present/status.ts';
import { levelName } from '../../../present/terms.ts';
import { annualised, periodCount, yearlyUnit } from '../../../present/units.ts';
import { leadingPaths } from '../../forecast/tables/subject.ts';
import { modelLine, plot, timeline } from '../../model/figures/axes.ts';
import { countText } from '../alerts.ts';
import type { ModelInUse, SeriesOutlook } from '../api.ts';
import type { CarriedModel } from '../in-use.ts';

type Outlook = Omit<SeriesOutlook, 'section'>;

const PAST_PERIODS = 250;
const YEAR = 365.25 * DAY;

export function outlookFigure({ sample, fit, paths }: CarriedModel, forecast: Forecast | null): Figure {
  const { axis, x: all } = timeline(sample, fit.condition);
  const x = all.slice(-PAST_PERIODS);
  const yearly = (variances: ArrayLike<number>): number[] => Array.from(variances, (h) => annualised(h, sample));
  const past = yearly(paths.variances.subarray(-PAST_PERIODS));
  const traces: Trace[] = [modelLine(fit.label, x, past, 'Volatility')];
  if (forecast) {
    // Holidays to come are not known, so the steps are spread evenly.
    const step = sample.dates ? YEAR / sample.periodsPerYear : 1;
    const ahead = Array.from({ length: forecast.variance.length + 1 }, (_, t) => x[x.length - 1] + t * step);
    const joined = (variances: number[]): number[] => [past[past.length - 1], ...yearly(variances)];
    const colour = { model: fit.label };
    const name = forecast.headline === 'median' ? 'Median forecast' : 'Forecast';
    traces.push({ name, mark: 'dashed', x: ahead, y: joined(leadingPaths(forecast).atStep), colour });
    for (const { coverage, lower, upper } of forecast.bands.slice(-1)) {
      traces.unshift({
        name: `${levelName(coverage)} band`,
        mark: 'band',
        x: ahead,
        y: joined(lower),
        upper: joined(upper),
        colour,
      });
    }
  }
  const title = forecast
    ? `Volatility, and its forecast for ${periodCount(forecast.variance.length, sample)}`
    : 'Volatility';
  const { label, scale } = axis;
  return plot(
    { id: 'outlook', title },
    { label, scale },
    { label: `Volatility (${yearlyUnit(sample)})`, min: 0 },
    traces,
  );
}

export function inUseText({ label, adoptedOn, note, study, estimatedOn, resample, rival }: ModelInUse): string {
  const why = adoptedOn ? `adopted on ${adoptedOn}${note ? ` (${note})` : ''}` : `the best of the study "${study}"`;
  return [
    `The model in use is ${label}, ${why}.`,
    estimatedOn && `It was estimated on the returns up to ${estimatedOn}.`,
    resample && `Its returns, and so its VaR and ES, are ${resample}.`,
    rival && `${rival.label} leads it by ${formatNumber(rival.lead, fixed(1))} BIC points.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function recordText({ record, hindsight }: Outlook): string {
  const recorded = record
    ? `The recorded 1% VaR has had ${countText(record)}.`
    : 'No return has yet followed a recorded VaR.';
  const isThin = hindsight && (record?.periods ?? 0) < hindsight.periods;
  return isThin ? `${recorded} In hindsight, today's estimates give ${countText(hindsight)}.` : recorded;
}

function riskTable(outlook: Outlook): Table {
  return {
    kind: 'table',
    id: 'next-risk',
    title: 'Risk for the coming period',
    columns: [{ title: 'After' }, ...RISK_COLUMNS],
    rows: [{ cells: [outlook.last ?? 'the last return', ...riskCells(outlook)] }],
    notes: [`${RISK_NOTE} ${BEFORE_NOTE}`],
  };
}

export function outlookSection(outlook: Outlook, medium: 'terminal' | 'document'): Section {
  const { inUse, assessment, alerts, figure } = outlook;
  const prose = (id: string, text: string, tone?: Prose['tone']): Prose => ({ kind: 'prose', id, text, tone });
  const blocks: Block[] = [
    prose('in-use', inUse ? inUseText(inUse) : 'No model is in use.'),
    ...(assessment ? assessmentBlocks(assessment, medium) : []),
    ...alerts.map(({ code, message }) => prose(`alert-${code}`, message, 'warn')),
    ...(figure ? [riskTable(outlook), prose('var-record', recordText(outlook)), figure] : []),
  ];
  return { id: 'summary', title: 'Summary', blocks };
}
