import { InputError } from '../errors.ts';
import type { Note } from '../types.ts';
import { DAY, dayText } from './calendar.ts';
import { mapColumns } from './sample.ts';

/** Returns with what belongs to each, on their way to becoming a sample. Each step gives new rows. */
export interface SampleRows {
  returns: Float64Array;
  dates: Float64Array | null;
  regressor?: Float64Array;
  regressors?: Record<string, Float64Array>;
  notes: Note[];
}

/** Copies, because sending a view to a worker would send the whole of its buffer. */
export function sliceRows(rows: SampleRows, start: number, end?: number): SampleRows {
  const { returns, dates, regressor, regressors, notes } = rows;
  return {
    returns: returns.slice(start, end),
    dates: dates?.slice(start, end) ?? null,
    regressor: regressor?.slice(start, end),
    ...(regressors && { regressors: mapColumns(regressors, (column) => column.slice(start, end)) }),
    notes,
  };
}

export function noted(rows: SampleRows, code: string, message: string): SampleRows {
  return { ...rows, notes: [...rows.notes, { code, message }] };
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function datesFor(purpose: string, { dates }: SampleRows): Float64Array {
  if (!dates) throw new InputError(`${purpose} needs dates, and this series has none.`);
  return dates;
}

/** `from` and `to` are YYYY-MM-DD, and both days are included. */
export function withinRange(rows: SampleRows, from?: string, to?: string): SampleRows {
  if (!from && !to) return rows;
  const dates = datesFor('A date range', rows);
  if (from && to && from > to) throw new InputError(`The range starts on ${from}, after its end on ${to}.`);
  const start = from ? dates.findIndex((date) => date >= Date.parse(from)) : 0;
  const end = to ? dates.findLastIndex((date) => date < Date.parse(to) + DAY) + 1 : dates.length;
  if (start >= 0 && start < end) return sliceRows(rows, start, end);
  const span = `${dayText(dates[0])} to ${dayText(dates[dates.length - 1])}`;
  throw new InputError(`No return lies in that range. The returns run from ${span}.`);
}
