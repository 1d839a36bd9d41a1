import type { NamedEquation } from '../core/types.ts';
import type { Portfolio } from './open.ts';
import { sql } from './sql.ts';

export function listEquations(db: Portfolio): NamedEquation[] {
  const rows = sql<{ name: string; definition: string }>(db, 'SELECT * FROM equations ORDER BY name').all();
  return rows.map(({ name, definition }) => ({ name, ...JSON.parse(definition) }));
}

export function saveEquation(db: Portfolio, { name, ...typed }: NamedEquation): void {
  sql(db, 'INSERT OR REPLACE INTO equations VALUES (?, ?)').run(name, JSON.stringify(typed));
}

/** False where there was none of that name. */
export function deleteEquation(db: Portfolio, name: string): boolean {
  return sql(db, 'DELETE FROM equations WHERE name = ?').run(name).changes > 0;
}
