import type { Portfolio } from './open.ts';
import { sql } from './sql.ts';

export interface HoldingRow {
  id: number;
  name: string;
  weight: number;
  /** Its series is deleted, and may yet be restored. */
  deleted: 0 | 1;
}

export type RiskDocument = 'settings' | 'estimate' | 'backtest' | 'record';

export function readHoldingRows(db: Portfolio): HoldingRow[] {
  return sql<HoldingRow>(
    db,
    `SELECT id, name, weight, deleted_at IS NOT NULL AS deleted
     FROM holdings JOIN series ON series.id = series_id ORDER BY position`,
  ).all();
}

export function replaceHoldings(db: Portfolio, holdings: { id: number; weight: number }[]): void {
  db.exec('DELETE FROM holdings');
  for (const [position, { id, weight }] of holdings.entries()) {
    sql(db, 'INSERT INTO holdings VALUES (?, ?, ?)').run(id, position, weight);
  }
}

export function readRiskDocument<Value>(db: Portfolio, name: RiskDocument): Value | undefined {
  const row = sql<{ document: string }>(db, 'SELECT document FROM risk WHERE name = ?').get(name);
  return row && JSON.parse(row.document);
}

/** Undefined removes it. */
export function saveRiskDocument(db: Portfolio, name: RiskDocument, value: unknown): void {
  if (value === undefined) sql(db, 'DELETE FROM risk WHERE name = ?').run(name);
  else sql(db, 'INSERT OR REPLACE INTO risk VALUES (?, ?)').run(name, JSON.stringify(value));
}

/** Changes whenever this program or another writes to the portfolio. */
export function revisionOf(db: Portfolio): string {
  const own = sql<{ changes: number }>(db, 'SELECT total_changes() AS changes').get();
  return `${db.pragma('data_version', { simple: true })} ${own?.changes}`;
}
