import type { Portfolio } from './open.ts';
import { sql } from './sql.ts';

export function listSetups<Setup>(db: Portfolio): Setup[] {
  const rows = sql<{ setup: string }>(db, 'SELECT setup FROM report_setups ORDER BY name').all();
  return rows.map(({ setup }) => JSON.parse(setup));
}

export function saveSetup(db: Portfolio, setup: { name: string }): void {
  sql(db, 'INSERT OR REPLACE INTO report_setups VALUES (?, ?)').run(setup.name, JSON.stringify(setup));
}

export function deleteSetup(db: Portfolio, name: string): void {
  sql(db, 'DELETE FROM report_setups WHERE name = ?').run(name);
}
