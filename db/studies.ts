import type { Portfolio } from './open.ts';
import { sql } from './sql.ts';

export function listStudies<Study>(db: Portfolio): Study[] {
  const rows = sql<{ definition: string }>(db, 'SELECT definition FROM studies ORDER BY name COLLATE NOCASE').all();
  return rows.map(({ definition }) => JSON.parse(definition));
}

export function saveStudy(db: Portfolio, study: { name: string }): void {
  sql(db, 'INSERT OR REPLACE INTO studies VALUES (?, ?)').run(study.name, JSON.stringify(study));
}

/** False where there was none of that name. */
export function deleteStudy(db: Portfolio, name: string): boolean {
  return sql(db, 'DELETE FROM studies WHERE name = ?').run(name).changes > 0;
}
