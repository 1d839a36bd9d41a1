import Database from 'better-sqlite3';
import { describe, expect, test } from 'vitest';
import { MIGRATIONS } from '../../db/migrations/index.ts';
import { openPortfolio } from '../../db/open.ts';
import { scratchPortfolio } from '../support/engine.ts';
import { copyOfFixture, FIXTURES } from './fixtures.ts';

/** A query for each thing that an upgrade adds, and what it gives on a file of an earlier format. */
const ADDED = [
  ['SELECT length(id) FROM identity', [[32]]],
  ['SELECT * FROM damaged_fits', []],
  ['SELECT * FROM holdings', []],
  ['SELECT * FROM risk', []],
  ["SELECT * FROM backtests WHERE estimator != 1 OR checkpoints != 'null'", []],
  ['SELECT * FROM equations', []],
  ['SELECT * FROM report_setups', []],
  ['SELECT DISTINCT base_id FROM version_columns', [[null]]],
  ...['settings', 'adoptions', 'statuses', 'new_rows', 'estimates', 'forecasts', 'files', 'sources'].map((table) => [
    `SELECT * FROM ${table}`,
    [],
  ]),
];

const schemaOf = (db) => db.prepare('SELECT sql FROM sqlite_schema ORDER BY name').pluck().all();

function rowsOf(db) {
  const tables = db.prepare("SELECT name FROM sqlite_schema WHERE type = 'table'").pluck().all();
  return Object.fromEntries(tables.map((table) => [table, db.prepare(`SELECT * FROM ${table}`).all()]));
}

function read(db, what) {
  try {
    return what(db);
  } finally {
    db.close();
  }
}

describe.each(FIXTURES)('upgrading %s', (name) => {
  const copy = () => copyOfFixture(name);

  test('keeps every value of every row, and a copy of the file as it was', () => {
    const path = copy();
    const [format, before] = read(new Database(path), (db) => [
      db.pragma('user_version', { simple: true }),
      rowsOf(db),
    ]);
    expect(before.fits.length).toBeGreaterThan(0);
    expect(read(openPortfolio(path), rowsOf)).toMatchObject(before);
    if (format < MIGRATIONS.length)
      expect(read(new Database(`${path}.format-${format}.backup`), rowsOf)).toEqual(before);
  });

  test('keeps a saved study apart from a built-in one that has taken its name', () => {
    const path = copy();
    read(new Database(path), (db) =>
      db.exec(`INSERT INTO studies VALUES ('extended', '{"name":"extended","lags":5}');
        UPDATE runs SET study_name = 'extended' WHERE id = (SELECT min(id) FROM runs)`),
    );
    const { studies, runs } = read(openPortfolio(path), rowsOf);
    expect(studies).toContainEqual({ name: 'extended (saved)', definition: '{"name":"extended (saved)","lags":5}' });
    expect([runs[0].study_name, JSON.parse(runs[0].study).name]).toEqual(['extended (saved)', 'extended (saved)']);
  });

  test('gives the schema of a new portfolio', () => {
    expect(read(openPortfolio(copy()), schemaOf)).toEqual(read(openPortfolio(scratchPortfolio()), schemaOf));
  });

  test.each(ADDED)('%s', (query, rows) => {
    expect(read(openPortfolio(copy()), (db) => db.prepare(query).raw().all())).toEqual(rows);
  });
});
