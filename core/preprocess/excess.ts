import { InputError } from '../errors.ts';
import { DAY, dayText, monthOf, nominalFrequency, periodsPerYear, typicalGap } from './calendar.ts';
import type { ReturnForm } from './returns.ts';
import { counted, noted, type SampleRows, sliceRows } from './rows.ts';

export interface Rate {
  name: string;
  dates: Float64Array | null;
  values: Float64Array;
  quoted: 'yearly-percent' | 'per-period';
}

/** How long after its last period a rate still stands, which covers holidays. */
const GRACE = 7 * DAY;

/** For each time, the last value dated at or before it. NaN outside the rate's span. */
function asOf(times: Float64Array, dates: Float64Array, values: Float64Array, grace: number): Float64Array {
  const expiry = dates[dates.length - 1] + grace;
  let row = -1;
  return times.map((time) => {
    while (row + 1 < dates.length && dates[row + 1] <= time) row++;
    return row < 0 || time > expiry ? Number.NaN : values[row];
  });
}

function quotesFor({ returns, dates }: SampleRows, rate: Rate): Float64Array {
  if (!dates || !rate.dates) {
    // Undated prices have one row more than they have returns.
    const spare = rate.values.length - returns.length;
    if (!dates && !rate.dates && (spare === 0 || spare === 1)) return rate.values.subarray(spare);
    throw new InputError(
      `The series and the rate "${rate.name}" must both have dates, or be undated and equally long.`,
    );
  }
  const grace = (typicalGap(rate.dates) || 0) + GRACE;
  if (rate.quoted === 'yearly-percent') {
    // A yield is earned over the period that follows its quote.
    const starts = dates.map((date, t) => (t > 0 ? dates[t - 1] : date));
    return asOf(starts, rate.dates, rate.values, grace);
  }
  // Sources date a month by its first day or by its last.
  if (nominalFrequency(rate.dates) === 12) return asOf(dates.map(monthOf), rate.dates.map(monthOf), rate.values, 0);
  return asOf(dates, rate.dates, rate.values, grace);
}

/** Subtracts a rate, and leaves out the returns that it does not cover. `whole` is how 100% is written. */
export function subtractRate(rows: SampleRows, rate: Rate, form: ReturnForm, whole: number): SampleRows {
  const periods = periodsPerYear(rows.dates);
  const ratePeriodsInOne = periodsPerYear(rate.dates) / periods;
  const earned = quotesFor(rows, rate).map((quote) => {
    if (rate.quoted === 'per-period') return quote * ratePeriodsInOne;
    const logRate = Math.log1p(quote / 100) / periods;
    return whole * (form === 'log' ? logRate : Math.expm1(logRate));
  });
  const start = earned.findIndex(Number.isFinite);
  const end = earned.findLastIndex(Number.isFinite) + 1;
  if (start < 0) throw new InputError(`The rate "${rate.name}" covers none of the returns' dates.`);
  const excess = sliceRows({ ...rows, returns: rows.returns.map((value, t) => value - earned[t]) }, start, end);
  const lost = earned.length - excess.returns.length;
  if (lost === 0 || !rows.dates) return excess;
  const span = `${dayText(rows.dates[start])} to ${dayText(rows.dates[end - 1])}`;
  return noted(
    excess,
    'rate-span',
    `The rate "${rate.name}" covers only ${span}: left out ${counted(lost, 'return')}.`,
  );
}
