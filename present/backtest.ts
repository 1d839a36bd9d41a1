import { formatDate } from './format.ts';

interface BacktestRows {
  dates: number[] | null;
  settings: { window: number };
}

/** Names the origin of a row, which is the target of the row before: its date, or else its number among the returns. */
export function rowName({ dates, settings }: BacktestRows, row: number): string | number {
  return dates ? formatDate(dates[row]) : settings.window + row;
}
