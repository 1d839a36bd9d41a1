import { zoneOf } from '../../core/backtest/traffic-light.ts';
import { findJumps, type Jump } from '../../importer/series/jumps.ts';
import type { SeriesData } from '../../importer/types.ts';
import { firstFew } from '../../importer/wording.ts';
import { fixed, formatCount, formatNumber, significant } from '../../present/format.ts';
import { annualText, periodCount, type SampleUnit, toShownUnit } from '../../present/units.ts';
import type { Grade } from '../assessment/types.ts';
import type { Alert, Breach, BreachCount } from './api.ts';
import { LEVEL, rowsUpTo } from './carry.ts';
import type { CarriedModel } from './in-use.ts';

/** Up by half, or down by a third. */
const JUMP = 1.5;
const MOST_PERIODS_UNFITTED = 21;

/** `3.21%`, or `0.0412 points`. */
export function returnText(value: number, unit: SampleUnit): string {
  const shown = value * toShownUnit({ unit });
  const text = formatNumber(shown, Math.abs(shown) < 0.1 ? significant(3) : fixed(2));
  return unit === 'points' ? `${text} points` : `${text}%`;
}

export function breachAlerts(breaches: Breach[], unit: SampleUnit): Alert[] {
  const worst = breaches.toSorted((a, b) => a.return / a.valueAtRisk - b.return / b.valueAtRisk).at(0);
  if (!worst) return [];
  const what = `${worst.date}, was ${returnText(worst.return, unit)} against a 1% VaR of ${returnText(worst.valueAtRisk, unit)}.`;
  const message =
    breaches.length > 1
      ? `${breaches.length} new returns fell below their VaR. The worst, on ${what}`
      : `The return on ${what.replace(',', '')}`;
  return [{ code: 'breach', message }];
}

export function countText({ breaches, periods, zone }: BreachCount): string {
  const expected = formatNumber(LEVEL * periods, significant(2));
  // A lone breach raises no alarm, but on a short record it is no clean bill either.
  const verdict = zone === zoneOf(breaches, periods, LEVEL) ? `the ${zone} zone` : 'too few to judge by';
  return `${formatCount(breaches, 'breach', 'breaches')} in ${formatCount(periods, 'period')}, where ${expected} are expected: ${verdict}`;
}

export function recordAlerts(count: BreachCount | null): Alert[] {
  if (!count || count.zone === 'green') return [];
  return [{ code: 'too-many-breaches', message: `The recorded VaR has had ${countText(count)}.` }];
}

export function jumpAlerts(now: number | null, before: number | null, unit: SampleUnit): Alert[] {
  if (now === null || before === null || (now < JUMP * before && JUMP * now > before)) return [];
  const [from, to] = [before, now].map((volatility) => annualText(volatility, { unit }));
  return [
    { code: 'volatility-jump', message: `Volatility ${now > before ? 'rose' : 'fell'} from ${from} to ${to} a year.` },
  ];
}

const SUSPICIONS: Record<Jump['code'], string> = {
  'probable-split': 'looks like an unadjusted split',
  spike: 'looks like a bad tick, since the next one undoes it',
  jump: 'is large enough to be a split or a bad tick',
  'wild-returns': 'is large enough to be a split or a bad tick',
};

/** Of the rows after `since`, and of the row at it: a split or a bad tick shows only once the next row has come. */
export function suspectMoves(series: SeriesData, since: number, excluded: string[] = []): string[] {
  const firstNew = rowsUpTo(series, series.values.length, since);
  const isNews = ({ code, row, date }: Jump): boolean =>
    row >= firstNew - Number(code === 'spike' || code === 'probable-split') && !excluded.includes(date ?? '');
  return [...Map.groupBy(findJumps(series).filter(isNews), ({ code }) => code)].map(([code, jumps]) => {
    const when = firstFew(jumps, ({ date, row }) => date ?? `row ${row + 1}`, 3);
    return `The move on ${when} ${SUSPICIONS[code]}.`;
  });
}

export function dataAlerts(sentences: (string | undefined)[]): Alert[] {
  const message = sentences.filter(Boolean).join(' ');
  return message ? [{ code: 'suspect-data', message }] : [];
}

export function lagAlerts(last: string | null, lateFrom: string | null, latest?: string): Alert[] {
  if (lateFrom === null || latest === undefined || latest < lateFrom) return [];
  return [{ code: 'not-updated', message: `It ends on ${last}, and other series reach ${latest}.` }];
}

/** `hindrance` says why a refit would not help. */
export function ageAlerts({ sample, sampleEnd }: CarriedModel, hindrance?: string): Alert[] {
  const { length } = sample.returns;
  const age = length - rowsUpTo(sample, length, sampleEnd);
  if (age <= MOST_PERIODS_UNFITTED) return [];
  const period = periodCount(age, sample).replace('days', sample.periodsPerYear < 365 ? 'trading days' : 'days');
  return [{ code: 'refit-due', message: `The estimates are ${period} old.${hindrance ? ` ${hindrance}` : ''}` }];
}

interface Verdict {
  winner: string | null;
  grade?: Grade;
}

export function refitAlerts(before: Verdict, after: Verdict, isAdopted: boolean): Alert[] {
  const [was, is] = [before, after].map(({ winner }) => winner ?? 'none');
  const kept = isAdopted ? ' The adopted model stays in use.' : '';
  const alerts: (Alert | false)[] = [
    was !== is && { code: 'winner-changed', message: `The refit changed the best model from ${was} to ${is}.${kept}` },
    before.grade !== after.grade && {
      code: 'grade-changed',
      message: `The refit changed the grade from ${before.grade} to ${after.grade}.`,
    },
  ];
  return alerts.filter((alert) => alert !== false);
}
