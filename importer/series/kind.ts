import { DAY } from '../../core/preprocess/calendar.ts';
import { type Decisions, OpenQuestion } from '../decisions.ts';
import { median, negativeShare, usualStep } from '../statistics.ts';
import { type Column, columnName } from '../table/columns.ts';
import type { SeriesKind, Unit } from '../types.ts';
import { quoted } from '../wording.ts';
import { isCrspPrice } from './groups.ts';

/** A security's values, oldest first and with none missing. */
export interface Figures {
  column: Column;
  values: Float64Array;
  times: Float64Array | null;
  percentSigns: boolean;
}

interface Verdict {
  kind: SeriesKind | null;
  reason: string;
  /** A heading or a sign says so, and not only the figures. */
  stated: boolean;
}

function meanSize(values: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < values.length; index++) sum += Math.abs(values[index]);
  return sum / values.length;
}

/** A level moves little from one row to the next, beside how far it ranges. Returns start afresh in each row. */
function wanders(values: Float64Array): boolean {
  const centre = median(values);
  let moved = 0;
  let strayed = 0;
  for (let at = 1; at < values.length; at++) {
    moved += Math.abs(values[at] - values[at - 1]);
    strayed += Math.abs(values[at] - centre);
  }
  return moved < 0.7 * strayed;
}

function judge({ column, values, percentSigns }: Figures): Verdict {
  const negatives = negativeShare(values);
  const long = values.length >= 20;
  const level = long && wanders(values);
  if (isCrspPrice(column)) return { kind: 'price', reason: 'The heading says so.', stated: true };
  if (negatives > 0.1 && !level) return { kind: 'return', reason: 'The values change sign often.', stated: false };
  // A "total return" that climbs from 100 is an index.
  const index = negatives === 0 && median(values) >= 1 && (level || median(values) > 20);
  if ((column.role === 'return' || column.role === 'change') && !index) {
    return { kind: 'return', reason: 'The heading says so.', stated: true };
  }
  if (percentSigns && !level) return { kind: 'return', reason: 'The values have percent signs.', stated: true };
  const priced = column.role === 'adjusted' || column.role === 'close' || column.role === 'price';
  if (priced) return { kind: 'price', reason: 'The heading says so.', stated: true };
  if (negatives > 0.1)
    return { kind: null, reason: 'goes below zero as returns do, but drifts as a price does', stated: false };
  return { kind: 'price', reason: 'The values do not swing round 0.', stated: false };
}

function sharedValue<Value>(values: Value[]): Value | null {
  return values.every((value) => value === values[0]) ? values[0] : null;
}

export function chooseKinds(all: Figures[], decisions: Decisions): SeriesKind[] {
  const chosen = decisions.options.kind;
  if (chosen) {
    decisions.record('kind', chosen, '');
    return all.map(() => chosen);
  }
  const verdicts = all.map(judge);
  const returns = all.filter((_, at) => verdicts[at].kind === 'return');
  if (verdicts.every(({ kind }) => kind === null)) {
    throw new OpenQuestion('kind', `${quoted(columnName(all[0].column))} ${verdicts[0].reason}.`);
  }
  // Among returns, a column of their size that never falls, such as the riskless rate, is a return too.
  const mostlyReturns = returns.length >= all.length / 2;
  const size = median(returns.map(({ values }) => meanSize(values)));
  const kinds = verdicts.map(({ kind, stated }, at) =>
    mostlyReturns && !stated && meanSize(all[at].values) <= size ? 'return' : (kind ?? 'price'),
  );
  const kind = sharedValue(kinds);
  const reason = verdicts.find((verdict) => verdict.kind === kind)?.reason;
  decisions.record('kind', kind, reason ?? 'Some columns change sign often, and others do not.');
  return kinds;
}

/** The mean size below which returns over such a step are decimals: 8% in a day is too large, and 0.08% too small. */
function decimalCeiling(times: Float64Array | null): number {
  const days = times && times.length > 1 ? usualStep(times) / DAY || 1 : 2;
  return Math.min(0.08 * Math.sqrt(days), days > 300 ? 1 : 0.25);
}

/** One unit for all the returns of a table, but for those that state their own. */
export function chooseUnits(all: Figures[], kinds: SeriesKind[], decisions: Decisions): Unit[] {
  const returns = all.filter((_, at) => kinds[at] === 'return');
  if (returns.length === 0) return all.map(() => 'percent');
  const marked = ({ column, percentSigns }: Figures): boolean =>
    percentSigns || /%|pct|percent|prozent/i.test(column.heading);
  const sizes = returns.map(({ values, times }) => meanSize(values) / decimalCeiling(times));
  const usual = median(sizes);
  const units = returns.map((figures, at): Unit => {
    // A column that is far from the line goes by its own size, unless it never falls, as a riskless rate does not.
    const own = (sizes[at] > 4 || sizes[at] < 0.25) && negativeShare(figures.values) > 0.2;
    return decisions.options.unit ?? (marked(figures) || (own ? sizes[at] : usual) > 1 ? 'percent' : 'decimal');
  });
  const typical = Number(median(returns.map(({ values }) => meanSize(values))).toPrecision(2));
  const reason = returns.every(marked) ? 'They are marked as percent.' : `A typical return has the size ${typical}.`;
  decisions.record('unit', sharedValue(units), reason);
  if (!decisions.options.unit && !returns.every(marked) && usual > 0.5 && usual < 2) {
    const [read, other] = usual > 1 ? ['percent', 'decimal'] : ['decimal', 'percent'];
    decisions.note('assumed-unit', `${reason} That was read as ${read}, but could be ${other}. Check the unit.`);
  }
  const unitOf = new Map(returns.map((figures, at) => [figures, units[at]]));
  return all.map((figures) => unitOf.get(figures) ?? 'percent');
}
