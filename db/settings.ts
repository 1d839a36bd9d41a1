import type { Portfolio } from './open.ts';
import { sql } from './sql.ts';

export function readSetting(db: Portfolio, name: string): string | undefined {
  return sql<{ value: string }>(db, 'SELECT value FROM settings WHERE name = ?').get(name)?.value;
}

export function saveSetting(db: Portfolio, name: string, value: string): void {
  sql(db, 'INSERT OR REPLACE INTO settings VALUES (?, ?)').run(name, value);
}
