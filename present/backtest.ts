import { formatDate } from './format.ts';

interface BacktestRows {
  dates: number[] | null;
  settings: { window: number; horizon?: number };
}

/** Names the origin of a row, which is the last return that it knew: its date, or else its number among the returns. */
export function rowName({ dates, settings }: BacktestRows, row: number): string | number {
  return dates ? formatDate(dates[row]) : settings.window + row;
}

/** Names the last return that a row forecasts. */
export function targetName(rows: BacktestRows, row: number): string | number {
  return rowName(rows, row + (rows.settings.horizon ?? 1));
}
