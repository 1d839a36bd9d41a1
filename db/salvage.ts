import { formatOf, tablesOf, withFile } from './connect.ts';
import { isIntact } from './damage.ts';
import { codeOf, isCorruption } from './faults.ts';
import { APPLICATION_ID } from './header.ts';
import { MIGRATIONS } from './migrations/index.ts';
import type { Portfolio } from './open.ts';
import { now } from './sql.ts';

const isSpoiled = (error: unknown): boolean => isCorruption(error) || codeOf(error).startsWith('SQLITE_CONSTRAINT');

function inserter(db: Portfolio, table: string): (row: unknown[]) => void {
  const columns = db.prepare(`SELECT * FROM ${table}`).columns();
  const insert = db.prepare(`INSERT INTO ${table} VALUES (${columns.map(() => '?')})`);
  return (row) => void insert.run(row);
}

/** One at a time, so that a spoiled page costs only its own. Gives those that runs ask for and that were lost. */
function copyFits(damaged: Portfolio, fresh: Portfolio): unknown[][] {
  const insert = inserter(fresh, 'fits');
  const select = damaged.prepare<unknown[], unknown[]>('SELECT * FROM fits WHERE series_id = ? AND key = ?').raw();
  const query = 'SELECT DISTINCT series_id, fit_key FROM runs JOIN candidates ON runs.id = run_id';
  return fresh
    .prepare<[], unknown[]>(query)
    .raw()
    .all()
    .filter((wanted) => {
      try {
        const row = select.get(wanted);
        if (row) insert(row);
        return !row;
      } catch (error) {
        if (isSpoiled(error)) return true;
        throw error;
      }
    });
}

/** Builds an intact portfolio at `path` from one whose damage is all in its fits. False where it lies elsewhere too. */
export function salvage(damaged: Portfolio, path: string): boolean {
  try {
    // Lets SQLite read a file that has lost whole pages from its end.
    damaged.unsafeMode().pragma('writable_schema = ON');
    const others = tablesOf(damaged).filter((table) => table !== 'fits');
    if (others.some((table) => damaged.pragma(`integrity_check(${table})`, { simple: true }) !== 'ok')) return false;
    return withFile(path, (fresh) => {
      const format = formatOf(damaged);
      fresh.pragma(`page_size = ${damaged.pragma('page_size', { simple: true })}`);
      fresh.pragma('foreign_keys = OFF');
      fresh.transaction(() => {
        for (const script of MIGRATIONS.slice(0, format)) fresh.exec(script);
        for (const table of [...others, 'sqlite_sequence']) {
          fresh.exec(`DELETE FROM ${table}`);
          const insert = inserter(fresh, table);
          for (const row of damaged.prepare<[], unknown[]>(`SELECT * FROM ${table}`).raw().iterate()) insert(row);
        }
        const lost = copyFits(damaged, fresh);
        for (const script of MIGRATIONS.slice(format)) fresh.exec(script);
        const note = fresh.prepare("INSERT OR IGNORE INTO damaged_fits VALUES (?, ?, ?, x'')");
        for (const fit of lost) note.run(...fit, now());
        fresh.pragma(`application_id = ${APPLICATION_ID}`);
        fresh.pragma(`user_version = ${MIGRATIONS.length}`);
      })();
      return isIntact(fresh) && !fresh.prepare('PRAGMA foreign_key_check').get();
    });
  } catch (error) {
    if (isSpoiled(error)) return false;
    throw error;
  }
}
