import type { Portfolio } from './open.ts';
import { sql } from './sql.ts';

export interface NewForecast {
  /** The time of the last return that it knew, or that return's row where there are no dates. */
  origin: number;
  volatility: number;
  valueAtRisk: number;
  expectedShortfall: number;
}

export interface ForecastRow extends NewForecast {
  madeAt: number;
  estimatesId: number;
  outcome: number | null;
}

const COLUMNS = `origin, estimates_id AS estimatesId, volatility, value_at_risk AS valueAtRisk,
  expected_shortfall AS expectedShortfall, outcome`;

/** Gives their id. `returns` tells which forecasts are of the same returns. */
export function saveEstimates(db: Portfolio, seriesId: number, returns: string, estimates: unknown): number {
  const values = [seriesId, returns, JSON.stringify(estimates)];
  const latest = sql<{ id: number }>(
    db,
    'SELECT id FROM estimates WHERE id = (SELECT max(id) FROM estimates WHERE series_id = ?) AND returns = ? AND estimates = ?',
  ).get(values);
  return latest?.id ?? Number(sql(db, 'INSERT INTO estimates VALUES (NULL, ?, ?, ?)').run(values).lastInsertRowid);
}

export function readEstimates<Estimates>(db: Portfolio, seriesId: number): Map<number, Estimates> {
  const rows = sql<{ id: number; estimates: string }>(db, 'SELECT id, estimates FROM estimates WHERE series_id = ?');
  return new Map(rows.all(seriesId).map(({ id, estimates }) => [id, JSON.parse(estimates)]));
}

/** A forecast that repeats the latest from its origin is not recorded again. */
export function saveForecast(db: Portfolio, seriesId: number, estimatesId: number, forecast: NewForecast): void {
  const { origin, volatility, valueAtRisk, expectedShortfall } = forecast;
  const latest = sql<ForecastRow>(
    db,
    `SELECT ${COLUMNS}, made_at AS madeAt FROM forecasts WHERE series_id = ? AND origin = ? ORDER BY made_at DESC`,
  ).get(seriesId, origin);
  if (latest?.estimatesId === estimatesId && latest.valueAtRisk === valueAtRisk) return;
  const madeAt = Math.max(Date.now(), (latest?.madeAt ?? 0) + 1);
  const insert = sql(db, 'INSERT INTO forecasts VALUES (?, ?, ?, ?, ?, ?, ?, NULL)');
  insert.run(seriesId, origin, madeAt, estimatesId, volatility, valueAtRisk, expectedShortfall);
}

/** All of them, superseded ones too, oldest first. */
export function readForecasts(db: Portfolio, seriesId: number): ForecastRow[] {
  const query = `SELECT ${COLUMNS}, made_at AS madeAt FROM forecasts WHERE series_id = ? ORDER BY origin, made_at`;
  return sql<ForecastRow>(db, query).all(seriesId);
}

/** The last forecast of these returns from each origin, starting with `from`. */
export function standingForecasts(db: Portfolio, seriesId: number, returns: string, from: number): ForecastRow[] {
  // Beside max(), SQLite takes the other columns from the row that has it.
  return sql<ForecastRow>(
    db,
    `SELECT ${COLUMNS}, max(made_at) AS madeAt FROM forecasts JOIN estimates ON estimates.id = estimates_id
     WHERE forecasts.series_id = ? AND origin >= ? AND returns = ? GROUP BY origin ORDER BY origin`,
  ).all(seriesId, from, returns);
}

export function saveOutcome(db: Portfolio, seriesId: number, { origin, madeAt, outcome }: ForecastRow): void {
  const update = sql(db, 'UPDATE forecasts SET outcome = ? WHERE series_id = ? AND origin = ? AND made_at = ?');
  update.run(outcome, seriesId, origin, madeAt);
}

/** Among the latest forecasts that a return has followed. */
export function countBreaches(db: Portfolio, seriesId: number, most: number): { periods: number; breaches: number } {
  return sql<{ periods: number; breaches: number }>(
    db,
    `SELECT count(*) AS periods, count(*) FILTER (WHERE outcome < -value_at_risk) AS breaches
     FROM (SELECT outcome, value_at_risk FROM forecasts WHERE series_id = ? AND outcome IS NOT NULL
           ORDER BY origin DESC LIMIT ${most})`,
  ).all(seriesId)[0];
}
