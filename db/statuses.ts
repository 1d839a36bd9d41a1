import type { Portfolio } from './open.ts';
import { sql } from './sql.ts';

export interface Adoption {
  study: string;
  label: string;
  adoptedAt: string;
  note: string | null;
}

export function readAdoption(db: Portfolio, seriesId: number): Adoption | undefined {
  const query = 'SELECT study_name AS study, label, adopted_at AS adoptedAt, note FROM adoptions WHERE series_id = ?';
  return sql<Adoption>(db, query).get(seriesId);
}

export function saveAdoption(db: Portfolio, seriesId: number, { study, label, adoptedAt, note }: Adoption): void {
  sql(db, 'INSERT OR REPLACE INTO adoptions VALUES (?, ?, ?, ?, ?)').run(seriesId, study, label, adoptedAt, note);
}

export function deleteAdoption(db: Portfolio, seriesId: number): void {
  sql(db, 'DELETE FROM adoptions WHERE series_id = ?').run(seriesId);
}

/** One of a series' two documents. A list of series needs only the status. */
export function readStatusPart<Part>(db: Portfolio, seriesId: number, part: 'status' | 'model'): Part | undefined {
  const row = sql<{ part: string }>(db, `SELECT ${part} AS part FROM statuses WHERE series_id = ?`).get(seriesId);
  return row && (JSON.parse(row.part) ?? undefined);
}

export function saveStatus(db: Portfolio, seriesId: number, status: unknown, model: unknown): void {
  sql(db, 'INSERT OR REPLACE INTO statuses VALUES (?, ?, ?)').run(
    seriesId,
    JSON.stringify(status),
    JSON.stringify(model ?? null),
  );
}

/** By series. They take the place of those of the update before. */
export function saveNewRows(db: Portfolio, counts: [seriesId: number, count: number][]): void {
  sql(db, 'DELETE FROM new_rows').run();
  for (const count of counts) sql(db, 'INSERT INTO new_rows VALUES (?, ?)').run(count);
}

export function newRowsOf(db: Portfolio, seriesId: number): number {
  return sql<{ count: number }>(db, 'SELECT count FROM new_rows WHERE series_id = ?').get(seriesId)?.count ?? 0;
}
