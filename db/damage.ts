import { InputError } from '../core/errors.ts';
import { formatOf, tablesOf } from './connect.ts';
import { DamageError, isCorruption } from './faults.ts';
import type { Portfolio } from './open.ts';
import { now, sql, writing } from './sql.ts';

/** The JSON that cannot be computed again. SQLite checks a file's structure, but not the bytes of its values. */
const HAS_DAMAGED_DOCUMENT = `
  SELECT 1 FROM versions WHERE NOT (json_valid(outline) AND json_valid(details))
  UNION ALL SELECT 1 FROM runs WHERE NOT json_valid(study)
  UNION ALL SELECT 1 FROM studies WHERE NOT json_valid(definition)`;

/** The same for what format 2 adds. */
const HAS_DAMAGED_RECORD = `
  SELECT 1 FROM estimates WHERE NOT json_valid(estimates)
  UNION ALL SELECT 1 FROM risk WHERE name IN ('settings', 'record') AND NOT json_valid(document)
  UNION ALL SELECT 1 FROM equations WHERE NOT json_valid(definition)
  UNION ALL SELECT 1 FROM report_setups WHERE NOT json_valid(setup)
  UNION ALL SELECT 1 FROM files WHERE NOT json_valid(options)`;

/** A status can be worked out again, but for what the last update showed. */
const DAMAGED_STATUSES = 'FROM statuses WHERE NOT (json_valid(status) AND json_valid(model))';
/** The holdings' estimate and backtest can be computed again. */
const DAMAGED_RISK = `FROM risk WHERE name IN ('estimate', 'backtest') AND NOT json_valid(document)`;
const DAMAGED_FITS = 'FROM fits WHERE NOT json_valid(fit)';
/** A run's stored result only saves working it out from the fits. */
const DAMAGED_RESULT = 'WHERE result IS NOT NULL AND NOT json_valid(result)';

export function isIntact(db: Portfolio): boolean {
  try {
    // The quick check passes over what an index holds, and a ranking reads its criteria from one.
    const checks = [HAS_DAMAGED_DOCUMENT, ...(tablesOf(db).includes('estimates') ? [HAS_DAMAGED_RECORD] : [])];
    return (
      db.pragma('integrity_check(1)', { simple: true }) === 'ok' && !checks.some((check) => db.prepare(check).get())
    );
  } catch (error) {
    if (isCorruption(error)) return false;
    throw error;
  }
}

export function refuseUnlessIntact(db: Portfolio, path: string, latestFormat: number): void {
  try {
    if (formatOf(db) > latestFormat) {
      throw new InputError(`${path} comes from a newer version of Volbench. Update Volbench to open it.`);
    }
    if (isIntact(db)) return;
  } catch (error) {
    if (!isCorruption(error)) throw error;
  }
  throw new DamageError(`${path} is damaged, and was left as it is. "volbench restore" puts a backup in its place.`);
}

/** A fit can be computed again, so one that cannot be read makes way, and its candidate is pending. */
export function setAsideDamagedFits(db: Portfolio): void {
  const damaged = [DAMAGED_FITS, `FROM runs ${DAMAGED_RESULT}`, DAMAGED_STATUSES, DAMAGED_RISK];
  if (!damaged.some((rows) => db.prepare(`SELECT 1 ${rows}`).get())) return;
  writing(db, () => {
    db.exec(`DELETE ${DAMAGED_STATUSES}`);
    db.exec(`DELETE ${DAMAGED_RISK}`);
    db.exec(`UPDATE runs SET result = NULL ${DAMAGED_RESULT}`);
    db.prepare(`INSERT OR REPLACE INTO damaged_fits SELECT series_id, key, ?, CAST(fit AS BLOB) ${DAMAGED_FITS}`).run(
      now(),
    );
    db.exec(`DELETE ${DAMAGED_FITS}`);
  });
}

/** The name of the series, for each fit that was set aside and that a run still lacks. */
export function seriesOfDamagedFits(db: Portfolio): string[] {
  return sql<{ name: string }>(
    db,
    `SELECT name FROM damaged_fits AS damaged JOIN series ON series.id = damaged.series_id
     WHERE deleted_at IS NULL
       AND NOT EXISTS (SELECT 1 FROM fits WHERE series_id = series.id AND key = damaged.key)
       AND key IN (SELECT fit_key FROM runs JOIN candidates ON runs.id = run_id WHERE series_id = series.id)
     ORDER BY series.id`,
  )
    .all()
    .map(({ name }) => name);
}
